/** What the appenders that write to databases share. */
@NullMarked
package dev.sluice.appender.remote.internal.database;

import org.jspecify.annotations.NullMarked;
