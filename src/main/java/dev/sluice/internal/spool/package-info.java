/** Events that wait on disk. docs/network.md gives the format. */
@NullMarked
package dev.sluice.internal.spool;

import org.jspecify.annotations.NullMarked;
