/**
 * The factories of the appenders that send events off the machine. Each frames an event as bytes
 * and sends those bytes, with the code under {@code internal}. The queue, retries and spool are the
 * engine's.
 */
@NullMarked
package dev.sluice.appender.remote;

import org.jspecify.annotations.NullMarked;
