/** Hands batches to an appender, from a queue, a caller or a spool, and contains its faults. */
@NullMarked
package dev.sluice.internal.delivery;

import org.jspecify.annotations.NullMarked;
