/** Sends to a Flume agent with Flume's SDK, which is an optional dependency. */
@NullMarked
package dev.sluice.appender.remote.internal.flume;

import org.jspecify.annotations.NullMarked;
