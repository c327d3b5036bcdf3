/** Sends messages with JeroMQ, which is an optional dependency. */
@NullMarked
package dev.sluice.appender.remote.internal.zeromq;

import org.jspecify.annotations.NullMarked;
