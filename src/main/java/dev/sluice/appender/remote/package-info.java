/**
 * Appenders that send events off the machine. Each frames an event as bytes and sends such bytes;
 * queue, retries and spool are shared.
 */
@NullMarked
package dev.sluice.appender.remote;

import org.jspecify.annotations.NullMarked;
