/** Frames events as syslog records. */
@NullMarked
package dev.sluice.appender.remote.internal.syslog;

import org.jspecify.annotations.NullMarked;
