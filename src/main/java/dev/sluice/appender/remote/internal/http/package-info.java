/** Posts batches, in each format of the {@code http} appender. */
@NullMarked
package dev.sluice.appender.remote.internal.http;

import org.jspecify.annotations.NullMarked;
