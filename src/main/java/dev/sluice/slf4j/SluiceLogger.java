package dev.sluice.slf4j;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.Sluice;
import dev.sluice.config.ConfigException;
import dev.sluice.config.internal.Reading;
import dev.sluice.internal.accounts.LevelCounts;
import dev.sluice.internal.event.CallState;
import dev.sluice.internal.event.LiveEvent;
import dev.sluice.internal.event.Markers;
import dev.sluice.internal.event.Values;
import dev.sluice.internal.status.StatusLog;
import dev.sluice.internal.tree.LoggerTree;
import dev.sluice.slf4j.internal.EventAwareLogger;
import dev.sluice.spi.Level;
import java.io.Serializable;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import org.slf4j.Marker;
import org.slf4j.event.KeyValuePair;
import org.slf4j.event.LoggingEvent;
import org.slf4j.event.SubstituteLoggingEvent;
import org.slf4j.spi.LocationAwareLogger;
import org.slf4j.spi.LoggingEventBuilder;

/** Turns SLF4J's calls into events. */
final class SluiceLogger extends LevelMethods implements LocationAwareLogger, Serializable {
  private static final long serialVersionUID = 1L;
  private static final String BOUNDARY = LevelMethods.class.getName();

  /** A boundary that is on no stack, since the stack of a replay is not that of the call. */
  private static final String NO_CALLER = "";

  /**
   * Whether it belongs to the libraries that check a config, and so may be asked for while they
   * start.
   */
  private final boolean ofValidator;

  SluiceLogger(String name) {
    super(name);
    ofValidator =
        name.startsWith("org.hibernate.validator") || name.startsWith("org.jboss.logging");
  }

  /** Starts Sluice from the config that it finds, unless somebody has begun to. */
  void startSluice() {
    if (!LoggerTree.isClaimed() && !ofValidator && !Reading.isUnderWay() && LoggerTree.claim()) {
      Sluice.current();
    }
  }

  @Override
  void emit(
      Level level,
      @Nullable Marker marker,
      String format,
      int count,
      Object first,
      @Nullable Object second) {
    CallState call = CallState.current();
    LiveEvent event = open(call, marker);
    if (event != null) {
      event.setMessage(format, count, first, second);
      finish(event, level, BOUNDARY, call);
    }
  }

  @Override
  void emit(
      Level level,
      @Nullable Marker marker,
      String format,
      Object @Nullable [] arguments,
      @Nullable Throwable thrown) {
    emit(BOUNDARY, level, marker, format, arguments, thrown);
  }

  @Override
  public void log(
      @Nullable Marker marker,
      String boundary,
      int level,
      String format,
      Object @Nullable [] arguments,
      @Nullable Throwable thrown) {
    if (isOn(levelOf(level).ordinal())) {
      emit(boundary, levelOf(level), marker, format, arguments, thrown);
    }
  }

  @Override
  protected void emitEvent(LoggingEvent given) {
    org.slf4j.event.Level asked = read(given, LoggingEvent::getLevel, null);
    Level level = asked == null ? Level.INFO : levelOf(asked.toInt());
    CallState call = CallState.current();
    LiveEvent event = isOn(level.ordinal()) ? open(call, null) : null;
    if (event == null) {
      return;
    }
    String boundary = EventAwareLogger.class.getName();
    try {
      if (given instanceof SubstituteLoggingEvent) {
        event.setOrigin(given.getTimeStamp(), String.valueOf(given.getThreadName()));
        boundary = NO_CALLER;
      } else {
        boundary = requireNonNullElse(read(given, LoggingEvent::getCallerBoundary, null), boundary);
      }
      event.setMessage(
          read(given, LoggingEvent::getMessage, "[FAILED getMessage()]"),
          read(given, LoggingEvent::getArgumentArray, null),
          read(given, LoggingEvent::getThrowable, null));
      List<Marker> markers = read(given, LoggingEvent::getMarkers, null);
      if (markers != null) {
        event.setMarkers(Markers.readable(markers));
      }
      List<KeyValuePair> pairs = read(given, LoggingEvent::getKeyValuePairs, null);
      if (pairs != null) {
        event.setKeyValues(Values.freeze(pairs));
      }
    } finally {
      finish(event, level, boundary, call);
    }
  }

  /**
   * A filter may yet accept the event by a marker that is added later, so this asks less than
   * {@code isDebugEnabled} does.
   */
  @Override
  public LoggingEventBuilder atLevel(org.slf4j.event.Level level) {
    return isOn(levelOf(level.toInt()).ordinal())
        ? makeLoggingEventBuilder(level)
        : org.slf4j.spi.NOPLoggingEventBuilder.singleton();
  }

  @Override
  public LoggingEventBuilder atTrace() {
    return atLevel(org.slf4j.event.Level.TRACE);
  }

  @Override
  public LoggingEventBuilder atDebug() {
    return atLevel(org.slf4j.event.Level.DEBUG);
  }

  @Override
  public LoggingEventBuilder atInfo() {
    return atLevel(org.slf4j.event.Level.INFO);
  }

  @Override
  public LoggingEventBuilder atWarn() {
    return atLevel(org.slf4j.event.Level.WARN);
  }

  @Override
  public LoggingEventBuilder atError() {
    return atLevel(org.slf4j.event.Level.ERROR);
  }

  @Override
  public LoggingEventBuilder makeLoggingEventBuilder(org.slf4j.event.Level level) {
    return new SafeEventBuilder(this, level);
  }

  private void emit(
      String boundary,
      Level level,
      @Nullable Marker marker,
      String format,
      Object @Nullable [] arguments,
      @Nullable Throwable thrown) {
    CallState call = CallState.current();
    LiveEvent event = open(call, marker);
    if (event != null) {
      event.setMessage(format, arguments, thrown);
      finish(event, level, boundary, call);
    }
  }

  private @Nullable LiveEvent open(CallState call, @Nullable Marker marker) {
    if (ofValidator && Reading.isUnderWay()) {
      return null;
    }
    try {
      // A logger that was made while a config was being read has not started Sluice.
      startSluice();
    } catch (ConfigException printedAlready) {
      // A log call does not throw. The event goes to the console.
    }
    Marker readable = marker == null ? null : Markers.readable(marker);
    LiveEvent event = begin(call);
    if (event != null && readable != null) {
      event.setMarkers(List.of(readable));
    }
    return event;
  }

  /** An event that a bridge has made is the application's code too. */
  private static <T> @Nullable T read(
      LoggingEvent given, Function<LoggingEvent, T> part, @Nullable T standIn) {
    try {
      return part.apply(given);
    } catch (Throwable fault) {
      StatusLog.report(Level.WARN, "event", "cannot read a " + given.getClass().getName(), fault);
      return standIn;
    }
  }

  private static Level levelOf(int slf4jLevel) {
    return LevelCounts.LEVELS.get(Math.max(0, Math.min(slf4jLevel, ERROR_INT)) / DEBUG_INT);
  }

  /** Classes with a logger field can be serialised; the logger travels as its name. */
  private Object writeReplace() {
    return new Named(getName());
  }

  private record Named(String name) implements Serializable {
    private Object readResolve() {
      return LoggerFactory.getLogger(name);
    }
  }
}
