package dev.sluice.release;

import java.util.List;
import java.util.concurrent.Callable;

/**
 * A server that one appender sends to.
 *
 * @param form what the names of that appender's spool files say that they hold
 * @param options the appender's, which make it send to this server
 * @param received decodes the messages that have arrived, in their order
 */
record Destination(String form, String options, Callable<List<String>> received) {}
