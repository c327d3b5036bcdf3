/** Turns an event into the bytes of one appender, on the calling thread. */
@NullMarked
package dev.sluice.internal.encoding;

import org.jspecify.annotations.NullMarked;
