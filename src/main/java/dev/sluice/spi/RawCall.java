package dev.sluice.spi;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The application's own objects, for an appender whose client library wants them. Unlike the rest
 * of an event they are not copies: they may have changed since the call, and reading them runs the
 * application's code.
 *
 * @param format the message before its arguments were filled in
 * @param arguments without an exception that came last
 * @param throwable the exception, if there was one
 */
public record RawCall(
    String format, List<@Nullable Object> arguments, @Nullable Throwable throwable) {}
