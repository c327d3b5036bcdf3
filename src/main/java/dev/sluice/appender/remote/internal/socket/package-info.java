/** Sends bytes over TCP, TLS and UDP, for the socket appenders and syslog. */
@NullMarked
package dev.sluice.appender.remote.internal.socket;

import org.jspecify.annotations.NullMarked;
