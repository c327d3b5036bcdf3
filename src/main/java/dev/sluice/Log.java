package dev.sluice;

import static dev.sluice.internal.api.ClassLogger.log;
import static dev.sluice.internal.tree.LevelSwitches.DEBUG;
import static dev.sluice.internal.tree.LevelSwitches.ERROR;
import static dev.sluice.internal.tree.LevelSwitches.INFO;
import static dev.sluice.internal.tree.LevelSwitches.TRACE;
import static dev.sluice.internal.tree.LevelSwitches.WARN;
import static dev.sluice.internal.tree.LevelSwitches.isOn;

import dev.sluice.spi.Level;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.NullUnmarked;
import org.jspecify.annotations.Nullable;

/**
 * Logging without a logger field. The logger is the calling class, so levels for packages and
 * classes apply.
 *
 * <p>A format takes {@code {}}, a number format such as {@code {0.00}}, or a choice such as {@code
 * {0#none|1#one|1<{} of them}}. Suppliers are asked only if the event is written. A level that is
 * off everywhere costs nothing; any other call walks the stack, which an SLF4J logger need not.
 */
public final class Log {
  // Kotlin and Scala find a text alone ambiguous without an overload of its own. Its nullness is
  // unspecified, because Kotlin ranks a nullable String no higher than a format.
  // An overload for a format and one supplier would make Java's info("{}", null) ambiguous.

  private Log() {}

  /**
   * The same methods, for events with a tag; with null, for events without one. To filters, routes
   * and layouts a tag is a marker.
   */
  public static TaggedLog tag(@Nullable String name) {
    return new TaggedLog(List.of()).tag(name);
  }

  /** Logs a text at TRACE. */
  @NullUnmarked
  public static void trace(String message) {
    if (isOn(TRACE)) {
      log(Log.class, Level.TRACE, List.of(), null, null, new Object[] {message});
    }
  }

  /** Logs an object's text at TRACE. */
  public static void trace(@Nullable Object message) {
    if (isOn(TRACE)) {
      log(Log.class, Level.TRACE, List.of(), null, null, new Object[] {message});
    }
  }

  /** Logs what a supplier gives at TRACE. */
  public static void trace(Supplier<?> message) {
    if (isOn(TRACE)) {
      log(Log.class, Level.TRACE, List.of(), null, null, new Object[] {message});
    }
  }

  /** Logs a format with its arguments at TRACE. */
  public static void trace(String format, @Nullable Object... arguments) {
    if (isOn(TRACE)) {
      log(Log.class, Level.TRACE, List.of(), null, format, arguments);
    }
  }

  /** Logs a format with arguments from suppliers at TRACE. */
  public static void trace(String format, Supplier<?>... arguments) {
    if (isOn(TRACE)) {
      log(Log.class, Level.TRACE, List.of(), null, format, arguments);
    }
  }

  /** Logs an exception at TRACE. */
  public static void trace(Throwable thrown) {
    if (isOn(TRACE)) {
      log(Log.class, Level.TRACE, List.of(), thrown, null, null);
    }
  }

  /** Logs an exception with a message at TRACE. */
  public static void trace(Throwable thrown, String format, @Nullable Object... arguments) {
    if (isOn(TRACE)) {
      log(Log.class, Level.TRACE, List.of(), thrown, format, arguments);
    }
  }

  /** Logs an exception with what a supplier gives at TRACE. */
  public static void trace(Throwable thrown, Supplier<?> message) {
    if (isOn(TRACE)) {
      log(Log.class, Level.TRACE, List.of(), thrown, null, new Object[] {message});
    }
  }

  /** The same, for Scala 2, which fits no lambda to a {@code Supplier<?>} here. */
  public static <T> void trace(Throwable thrown, Supplier<T> message, Void... none) {
    trace(thrown, message);
  }

  /** Logs a text at DEBUG. */
  @NullUnmarked
  public static void debug(String message) {
    if (isOn(DEBUG)) {
      log(Log.class, Level.DEBUG, List.of(), null, null, new Object[] {message});
    }
  }

  /** Logs an object's text at DEBUG. */
  public static void debug(@Nullable Object message) {
    if (isOn(DEBUG)) {
      log(Log.class, Level.DEBUG, List.of(), null, null, new Object[] {message});
    }
  }

  /** Logs what a supplier gives at DEBUG. */
  public static void debug(Supplier<?> message) {
    if (isOn(DEBUG)) {
      log(Log.class, Level.DEBUG, List.of(), null, null, new Object[] {message});
    }
  }

  /** Logs a format with its arguments at DEBUG. */
  public static void debug(String format, @Nullable Object... arguments) {
    if (isOn(DEBUG)) {
      log(Log.class, Level.DEBUG, List.of(), null, format, arguments);
    }
  }

  /** Logs a format with arguments from suppliers at DEBUG. */
  public static void debug(String format, Supplier<?>... arguments) {
    if (isOn(DEBUG)) {
      log(Log.class, Level.DEBUG, List.of(), null, format, arguments);
    }
  }

  /** Logs an exception at DEBUG. */
  public static void debug(Throwable thrown) {
    if (isOn(DEBUG)) {
      log(Log.class, Level.DEBUG, List.of(), thrown, null, null);
    }
  }

  /** Logs an exception with a message at DEBUG. */
  public static void debug(Throwable thrown, String format, @Nullable Object... arguments) {
    if (isOn(DEBUG)) {
      log(Log.class, Level.DEBUG, List.of(), thrown, format, arguments);
    }
  }

  /** Logs an exception with what a supplier gives at DEBUG. */
  public static void debug(Throwable thrown, Supplier<?> message) {
    if (isOn(DEBUG)) {
      log(Log.class, Level.DEBUG, List.of(), thrown, null, new Object[] {message});
    }
  }

  /** The same, for Scala 2, which fits no lambda to a {@code Supplier<?>} here. */
  public static <T> void debug(Throwable thrown, Supplier<T> message, Void... none) {
    debug(thrown, message);
  }

  /** Logs a text at INFO. */
  @NullUnmarked
  public static void info(String message) {
    if (isOn(INFO)) {
      log(Log.class, Level.INFO, List.of(), null, null, new Object[] {message});
    }
  }

  /** Logs an object's text at INFO. */
  public static void info(@Nullable Object message) {
    if (isOn(INFO)) {
      log(Log.class, Level.INFO, List.of(), null, null, new Object[] {message});
    }
  }

  /** Logs what a supplier gives at INFO. */
  public static void info(Supplier<?> message) {
    if (isOn(INFO)) {
      log(Log.class, Level.INFO, List.of(), null, null, new Object[] {message});
    }
  }

  /** Logs a format with its arguments at INFO. */
  public static void info(String format, @Nullable Object... arguments) {
    if (isOn(INFO)) {
      log(Log.class, Level.INFO, List.of(), null, format, arguments);
    }
  }

  /** Logs a format with arguments from suppliers at INFO. */
  public static void info(String format, Supplier<?>... arguments) {
    if (isOn(INFO)) {
      log(Log.class, Level.INFO, List.of(), null, format, arguments);
    }
  }

  /** Logs an exception at INFO. */
  public static void info(Throwable thrown) {
    if (isOn(INFO)) {
      log(Log.class, Level.INFO, List.of(), thrown, null, null);
    }
  }

  /** Logs an exception with a message at INFO. */
  public static void info(Throwable thrown, String format, @Nullable Object... arguments) {
    if (isOn(INFO)) {
      log(Log.class, Level.INFO, List.of(), thrown, format, arguments);
    }
  }

  /** Logs an exception with what a supplier gives at INFO. */
  public static void info(Throwable thrown, Supplier<?> message) {
    if (isOn(INFO)) {
      log(Log.class, Level.INFO, List.of(), thrown, null, new Object[] {message});
    }
  }

  /** The same, for Scala 2, which fits no lambda to a {@code Supplier<?>} here. */
  public static <T> void info(Throwable thrown, Supplier<T> message, Void... none) {
    info(thrown, message);
  }

  /** Logs a text at WARN. */
  @NullUnmarked
  public static void warn(String message) {
    if (isOn(WARN)) {
      log(Log.class, Level.WARN, List.of(), null, null, new Object[] {message});
    }
  }

  /** Logs an object's text at WARN. */
  public static void warn(@Nullable Object message) {
    if (isOn(WARN)) {
      log(Log.class, Level.WARN, List.of(), null, null, new Object[] {message});
    }
  }

  /** Logs what a supplier gives at WARN. */
  public static void warn(Supplier<?> message) {
    if (isOn(WARN)) {
      log(Log.class, Level.WARN, List.of(), null, null, new Object[] {message});
    }
  }

  /** Logs a format with its arguments at WARN. */
  public static void warn(String format, @Nullable Object... arguments) {
    if (isOn(WARN)) {
      log(Log.class, Level.WARN, List.of(), null, format, arguments);
    }
  }

  /** Logs a format with arguments from suppliers at WARN. */
  public static void warn(String format, Supplier<?>... arguments) {
    if (isOn(WARN)) {
      log(Log.class, Level.WARN, List.of(), null, format, arguments);
    }
  }

  /** Logs an exception at WARN. */
  public static void warn(Throwable thrown) {
    if (isOn(WARN)) {
      log(Log.class, Level.WARN, List.of(), thrown, null, null);
    }
  }

  /** Logs an exception with a message at WARN. */
  public static void warn(Throwable thrown, String format, @Nullable Object... arguments) {
    if (isOn(WARN)) {
      log(Log.class, Level.WARN, List.of(), thrown, format, arguments);
    }
  }

  /** Logs an exception with what a supplier gives at WARN. */
  public static void warn(Throwable thrown, Supplier<?> message) {
    if (isOn(WARN)) {
      log(Log.class, Level.WARN, List.of(), thrown, null, new Object[] {message});
    }
  }

  /** The same, for Scala 2, which fits no lambda to a {@code Supplier<?>} here. */
  public static <T> void warn(Throwable thrown, Supplier<T> message, Void... none) {
    warn(thrown, message);
  }

  /** Logs a text at ERROR. */
  @NullUnmarked
  public static void error(String message) {
    if (isOn(ERROR)) {
      log(Log.class, Level.ERROR, List.of(), null, null, new Object[] {message});
    }
  }

  /** Logs an object's text at ERROR. */
  public static void error(@Nullable Object message) {
    if (isOn(ERROR)) {
      log(Log.class, Level.ERROR, List.of(), null, null, new Object[] {message});
    }
  }

  /** Logs what a supplier gives at ERROR. */
  public static void error(Supplier<?> message) {
    if (isOn(ERROR)) {
      log(Log.class, Level.ERROR, List.of(), null, null, new Object[] {message});
    }
  }

  /** Logs a format with its arguments at ERROR. */
  public static void error(String format, @Nullable Object... arguments) {
    if (isOn(ERROR)) {
      log(Log.class, Level.ERROR, List.of(), null, format, arguments);
    }
  }

  /** Logs a format with arguments from suppliers at ERROR. */
  public static void error(String format, Supplier<?>... arguments) {
    if (isOn(ERROR)) {
      log(Log.class, Level.ERROR, List.of(), null, format, arguments);
    }
  }

  /** Logs an exception at ERROR. */
  public static void error(Throwable thrown) {
    if (isOn(ERROR)) {
      log(Log.class, Level.ERROR, List.of(), thrown, null, null);
    }
  }

  /** Logs an exception with a message at ERROR. */
  public static void error(Throwable thrown, String format, @Nullable Object... arguments) {
    if (isOn(ERROR)) {
      log(Log.class, Level.ERROR, List.of(), thrown, format, arguments);
    }
  }

  /** Logs an exception with what a supplier gives at ERROR. */
  public static void error(Throwable thrown, Supplier<?> message) {
    if (isOn(ERROR)) {
      log(Log.class, Level.ERROR, List.of(), thrown, null, new Object[] {message});
    }
  }

  /** The same, for Scala 2, which fits no lambda to a {@code Supplier<?>} here. */
  public static <T> void error(Throwable thrown, Supplier<T> message, Void... none) {
    error(thrown, message);
  }
}
