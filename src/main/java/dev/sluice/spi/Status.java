package dev.sluice.spi;

import org.jspecify.annotations.Nullable;

/**
 * An entry in Sluice's own log, which is kept apart from the application's.
 *
 * @param level how severe it is
 * @param source the part that speaks, such as {@code appender file}
 * @param message what happened
 * @param cause the exception behind it, if any
 */
public record Status(Level level, String source, String message, @Nullable Throwable cause) {}
