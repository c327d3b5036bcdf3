/** Gathers events into mails, and sends them with Angus Mail, which is an optional dependency. */
@NullMarked
package dev.sluice.appender.remote.internal.mail;

import org.jspecify.annotations.NullMarked;
