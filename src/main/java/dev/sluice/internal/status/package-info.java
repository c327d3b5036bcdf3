/** Sluice's own log. */
@NullMarked
package dev.sluice.internal.status;

import org.jspecify.annotations.NullMarked;
