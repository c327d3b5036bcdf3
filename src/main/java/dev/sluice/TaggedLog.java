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
import java.util.stream.Stream;
import org.jspecify.annotations.NullUnmarked;
import org.jspecify.annotations.Nullable;
import org.slf4j.Marker;
import org.slf4j.MarkerFactory;

/** {@link Log}, for events with tags. It can be kept in a constant. */
public final class TaggedLog {
  private final List<Marker> tags;

  TaggedLog(List<Marker> tags) {
    this.tags = tags;
  }

  /** Adds a further tag, unless it is null. */
  public TaggedLog tag(@Nullable String name) {
    if (name == null) {
      return this;
    }
    return new TaggedLog(
        Stream.concat(tags.stream(), Stream.of(MarkerFactory.getDetachedMarker(name))).toList());
  }

  /** Logs a text at TRACE. */
  @NullUnmarked
  public void trace(String message) {
    if (isOn(TRACE)) {
      log(TaggedLog.class, Level.TRACE, tags, null, null, new Object[] {message});
    }
  }

  /** Logs an object's text at TRACE. */
  public void trace(@Nullable Object message) {
    if (isOn(TRACE)) {
      log(TaggedLog.class, Level.TRACE, tags, null, null, new Object[] {message});
    }
  }

  /** Logs what a supplier gives at TRACE. */
  public void trace(Supplier<?> message) {
    if (isOn(TRACE)) {
      log(TaggedLog.class, Level.TRACE, tags, null, null, new Object[] {message});
    }
  }

  /** Logs a format with its arguments at TRACE. */
  public void trace(String format, @Nullable Object... arguments) {
    if (isOn(TRACE)) {
      log(TaggedLog.class, Level.TRACE, tags, null, format, arguments);
    }
  }

  /** Logs a format with arguments from suppliers at TRACE. */
  public void trace(String format, Supplier<?>... arguments) {
    if (isOn(TRACE)) {
      log(TaggedLog.class, Level.TRACE, tags, null, format, arguments);
    }
  }

  /** Logs an exception at TRACE. */
  public void trace(Throwable thrown) {
    if (isOn(TRACE)) {
      log(TaggedLog.class, Level.TRACE, tags, thrown, null, null);
    }
  }

  /** Logs an exception with a message at TRACE. */
  public void trace(Throwable thrown, String format, @Nullable Object... arguments) {
    if (isOn(TRACE)) {
      log(TaggedLog.class, Level.TRACE, tags, thrown, format, arguments);
    }
  }

  /** Logs an exception with what a supplier gives at TRACE. */
  public void trace(Throwable thrown, Supplier<?> message) {
    if (isOn(TRACE)) {
      log(TaggedLog.class, Level.TRACE, tags, thrown, null, new Object[] {message});
    }
  }

  /** The same, for Scala 2, which fits no lambda to a {@code Supplier<?>} here. */
  public <T> void trace(Throwable thrown, Supplier<T> message, Void... none) {
    trace(thrown, message);
  }

  /** Logs a text at DEBUG. */
  @NullUnmarked
  public void debug(String message) {
    if (isOn(DEBUG)) {
      log(TaggedLog.class, Level.DEBUG, tags, null, null, new Object[] {message});
    }
  }

  /** Logs an object's text at DEBUG. */
  public void debug(@Nullable Object message) {
    if (isOn(DEBUG)) {
      log(TaggedLog.class, Level.DEBUG, tags, null, null, new Object[] {message});
    }
  }

  /** Logs what a supplier gives at DEBUG. */
  public void debug(Supplier<?> message) {
    if (isOn(DEBUG)) {
      log(TaggedLog.class, Level.DEBUG, tags, null, null, new Object[] {message});
    }
  }

  /** Logs a format with its arguments at DEBUG. */
  public void debug(String format, @Nullable Object... arguments) {
    if (isOn(DEBUG)) {
      log(TaggedLog.class, Level.DEBUG, tags, null, format, arguments);
    }
  }

  /** Logs a format with arguments from suppliers at DEBUG. */
  public void debug(String format, Supplier<?>... arguments) {
    if (isOn(DEBUG)) {
      log(TaggedLog.class, Level.DEBUG, tags, null, format, arguments);
    }
  }

  /** Logs an exception at DEBUG. */
  public void debug(Throwable thrown) {
    if (isOn(DEBUG)) {
      log(TaggedLog.class, Level.DEBUG, tags, thrown, null, null);
    }
  }

  /** Logs an exception with a message at DEBUG. */
  public void debug(Throwable thrown, String format, @Nullable Object... arguments) {
    if (isOn(DEBUG)) {
      log(TaggedLog.class, Level.DEBUG, tags, thrown, format, arguments);
    }
  }

  /** Logs an exception with what a supplier gives at DEBUG. */
  public void debug(Throwable thrown, Supplier<?> message) {
    if (isOn(DEBUG)) {
      log(TaggedLog.class, Level.DEBUG, tags, thrown, null, new Object[] {message});
    }
  }

  /** The same, for Scala 2, which fits no lambda to a {@code Supplier<?>} here. */
  public <T> void debug(Throwable thrown, Supplier<T> message, Void... none) {
    debug(thrown, message);
  }

  /** Logs a text at INFO. */
  @NullUnmarked
  public void info(String message) {
    if (isOn(INFO)) {
      log(TaggedLog.class, Level.INFO, tags, null, null, new Object[] {message});
    }
  }

  /** Logs an object's text at INFO. */
  public void info(@Nullable Object message) {
    if (isOn(INFO)) {
      log(TaggedLog.class, Level.INFO, tags, null, null, new Object[] {message});
    }
  }

  /** Logs what a supplier gives at INFO. */
  public void info(Supplier<?> message) {
    if (isOn(INFO)) {
      log(TaggedLog.class, Level.INFO, tags, null, null, new Object[] {message});
    }
  }

  /** Logs a format with its arguments at INFO. */
  public void info(String format, @Nullable Object... arguments) {
    if (isOn(INFO)) {
      log(TaggedLog.class, Level.INFO, tags, null, format, arguments);
    }
  }

  /** Logs a format with arguments from suppliers at INFO. */
  public void info(String format, Supplier<?>... arguments) {
    if (isOn(INFO)) {
      log(TaggedLog.class, Level.INFO, tags, null, format, arguments);
    }
  }

  /** Logs an exception at INFO. */
  public void info(Throwable thrown) {
    if (isOn(INFO)) {
      log(TaggedLog.class, Level.INFO, tags, thrown, null, null);
    }
  }

  /** Logs an exception with a message at INFO. */
  public void info(Throwable thrown, String format, @Nullable Object... arguments) {
    if (isOn(INFO)) {
      log(TaggedLog.class, Level.INFO, tags, thrown, format, arguments);
    }
  }

  /** Logs an exception with what a supplier gives at INFO. */
  public void info(Throwable thrown, Supplier<?> message) {
    if (isOn(INFO)) {
      log(TaggedLog.class, Level.INFO, tags, thrown, null, new Object[] {message});
    }
  }

  /** The same, for Scala 2, which fits no lambda to a {@code Supplier<?>} here. */
  public <T> void info(Throwable thrown, Supplier<T> message, Void... none) {
    info(thrown, message);
  }

  /** Logs a text at WARN. */
  @NullUnmarked
  public void warn(String message) {
    if (isOn(WARN)) {
      log(TaggedLog.class, Level.WARN, tags, null, null, new Object[] {message});
    }
  }

  /** Logs an object's text at WARN. */
  public void warn(@Nullable Object message) {
    if (isOn(WARN)) {
      log(TaggedLog.class, Level.WARN, tags, null, null, new Object[] {message});
    }
  }

  /** Logs what a supplier gives at WARN. */
  public void warn(Supplier<?> message) {
    if (isOn(WARN)) {
      log(TaggedLog.class, Level.WARN, tags, null, null, new Object[] {message});
    }
  }

  /** Logs a format with its arguments at WARN. */
  public void warn(String format, @Nullable Object... arguments) {
    if (isOn(WARN)) {
      log(TaggedLog.class, Level.WARN, tags, null, format, arguments);
    }
  }

  /** Logs a format with arguments from suppliers at WARN. */
  public void warn(String format, Supplier<?>... arguments) {
    if (isOn(WARN)) {
      log(TaggedLog.class, Level.WARN, tags, null, format, arguments);
    }
  }

  /** Logs an exception at WARN. */
  public void warn(Throwable thrown) {
    if (isOn(WARN)) {
      log(TaggedLog.class, Level.WARN, tags, thrown, null, null);
    }
  }

  /** Logs an exception with a message at WARN. */
  public void warn(Throwable thrown, String format, @Nullable Object... arguments) {
    if (isOn(WARN)) {
      log(TaggedLog.class, Level.WARN, tags, thrown, format, arguments);
    }
  }

  /** Logs an exception with what a supplier gives at WARN. */
  public void warn(Throwable thrown, Supplier<?> message) {
    if (isOn(WARN)) {
      log(TaggedLog.class, Level.WARN, tags, thrown, null, new Object[] {message});
    }
  }

  /** The same, for Scala 2, which fits no lambda to a {@code Supplier<?>} here. */
  public <T> void warn(Throwable thrown, Supplier<T> message, Void... none) {
    warn(thrown, message);
  }

  /** Logs a text at ERROR. */
  @NullUnmarked
  public void error(String message) {
    if (isOn(ERROR)) {
      log(TaggedLog.class, Level.ERROR, tags, null, null, new Object[] {message});
    }
  }

  /** Logs an object's text at ERROR. */
  public void error(@Nullable Object message) {
    if (isOn(ERROR)) {
      log(TaggedLog.class, Level.ERROR, tags, null, null, new Object[] {message});
    }
  }

  /** Logs what a supplier gives at ERROR. */
  public void error(Supplier<?> message) {
    if (isOn(ERROR)) {
      log(TaggedLog.class, Level.ERROR, tags, null, null, new Object[] {message});
    }
  }

  /** Logs a format with its arguments at ERROR. */
  public void error(String format, @Nullable Object... arguments) {
    if (isOn(ERROR)) {
      log(TaggedLog.class, Level.ERROR, tags, null, format, arguments);
    }
  }

  /** Logs a format with arguments from suppliers at ERROR. */
  public void error(String format, Supplier<?>... arguments) {
    if (isOn(ERROR)) {
      log(TaggedLog.class, Level.ERROR, tags, null, format, arguments);
    }
  }

  /** Logs an exception at ERROR. */
  public void error(Throwable thrown) {
    if (isOn(ERROR)) {
      log(TaggedLog.class, Level.ERROR, tags, thrown, null, null);
    }
  }

  /** Logs an exception with a message at ERROR. */
  public void error(Throwable thrown, String format, @Nullable Object... arguments) {
    if (isOn(ERROR)) {
      log(TaggedLog.class, Level.ERROR, tags, thrown, format, arguments);
    }
  }

  /** Logs an exception with what a supplier gives at ERROR. */
  public void error(Throwable thrown, Supplier<?> message) {
    if (isOn(ERROR)) {
      log(TaggedLog.class, Level.ERROR, tags, thrown, null, new Object[] {message});
    }
  }

  /** The same, for Scala 2, which fits no lambda to a {@code Supplier<?>} here. */
  public <T> void error(Throwable thrown, Supplier<T> message, Void... none) {
    error(thrown, message);
  }
}
