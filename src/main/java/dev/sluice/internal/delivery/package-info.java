/**
 * What the engine puts around every appender: filters, layout, queue, waiting, faults and notices.
 */
@NullMarked
package dev.sluice.internal.delivery;

import org.jspecify.annotations.NullMarked;
