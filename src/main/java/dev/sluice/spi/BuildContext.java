package dev.sluice.spi;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.Function;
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

  /**
   * The way into appenders that are made from a template, one for each value. It returns false,
   * having done nothing with the event, if the value has no appender and cannot get one. They share
   * the accounts {@code <name>-routes}. Call this while building.
   *
   * @param maxOpen the most that are open at once
   * @param idleTimeout how long one stays open without an event
   */
  BiPredicate<String, LogEvent> appenders(
      AppenderTemplate template, int maxOpen, Duration idleTimeout);

  /** Says what became of events that a wrapper has {@linkplain Wrapper.Result#HELD held}. */
  void release(Wrapper.Result result, int count);

  /** The pattern words that jars on the class path contribute, by name. */
  Map<String, PatternConverterFactory> patternConverters();

  /** Writes to the status log, now or at any later time. Repeats are collapsed. */
  void report(Level level, String message, @Nullable Throwable cause);

  /**
   * Compiles a pattern that {@link CheckContext#checkPattern} has passed. Unlike a layout, it shows
   * the exception only if one of its words does. Call it while building.
   */
  Function<LogEvent, String> pattern(String pattern);

  /** What {@code %app} prints: the service's name, where a framework has given one. */
  String applicationName();

  /**
   * How the appender that is being built for gets its events.
   *
   * @throws IllegalStateException if a logger is being built for
   */
  AppenderSetup setup();

  /**
   * Logs a line in Sluice's own voice, at any time once the config runs. It goes to the appender
   * that was built for, or to the appenders of the named logger, past levels and filters.
   */
  void announce(Level level, String loggerName, String message);

  /**
   * Runs the work once, when what is being built is replaced or closed or the JVM exits. Its
   * announcements still arrive then. Call this while building.
   */
  void onStop(Runnable work);

  /** Runs the work on a background thread once {@link #clock} has reached the time. */
  void schedule(Instant time, Runnable work);

  /** Runs the work on a background thread after a real delay, unless the result is cancelled. */
  Future<?> schedule(Duration delay, Runnable work);
}
