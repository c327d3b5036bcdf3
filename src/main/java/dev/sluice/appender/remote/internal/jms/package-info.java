/** Sends text messages through Jakarta Messaging, which is an optional dependency. */
@NullMarked
package dev.sluice.appender.remote.internal.jms;

import org.jspecify.annotations.NullMarked;
