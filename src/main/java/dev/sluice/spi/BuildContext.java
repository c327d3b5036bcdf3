package dev.sluice.spi;

import java.time.Clock;
import java.time.ZoneId;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What a factory is given when it builds. Sluice alone implements it, and may add methods to it.
 */
public interface BuildContext {
  /** The name of the appender or logger that is being built for. */
  String name();

  /** The clock that stamps events. */
  Clock clock();

  /** The appender's {@code timeZone}; UTC where there is none. */
  ZoneId timeZone();

  /**
   * Declares what the thing being built reads beyond the fields that every event has. Call it while
   * building.
   */
  void require(Need need);

  /**
   * The way into another appender, for one that wraps others. Events go through that appender's
   * threshold, filters and queue. Call this while building; the other is stopped only after this
   * one.
   */
  Consumer<LogEvent> appender(AppenderReference reference);

  /** The pattern words that jars on the class path contribute, by name. */
  Map<String, PatternConverterFactory> patternConverters();

  /** Writes to the status log, now or at any later time. Repeats are collapsed. */
  void report(Level level, String message, @Nullable Throwable cause);
}
