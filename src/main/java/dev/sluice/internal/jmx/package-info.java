/** The management interface. */
@NullMarked
package dev.sluice.internal.jmx;

import org.jspecify.annotations.NullMarked;
