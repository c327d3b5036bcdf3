package dev.sluice.slf4j;

import static java.util.Objects.requireNonNull;

import dev.sluice.config.ConfigException;
import dev.sluice.config.internal.ConfigReading;
import dev.sluice.internal.accounts.CallCounts;
import dev.sluice.internal.event.LiveEvent;
import dev.sluice.internal.wiring.Lifecycle;
import dev.sluice.spi.Level;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import org.slf4j.Marker;
import org.slf4j.event.LoggingEvent;
import org.slf4j.spi.LocationAwareLogger;
import org.slf4j.spi.LoggingEventBuilder;
import org.slf4j.spi.NOPLoggingEventBuilder;

/** Turns SLF4J's calls into events. */
final class SluiceLogger extends LevelMethods implements LocationAwareLogger, Serializable {
  private static final long serialVersionUID = 1L;
  private static final String BOUNDARY = LevelMethods.class.getName();

  private static final LoggingEventBuilder NOTHING = NOPLoggingEventBuilder.singleton();

  private static final Capture<Object, Object> ONE_ARGUMENT =
      (event, format, first, none) -> event.setMessage(format, 1, first, null);
  private static final Capture<Object, Object> TWO_ARGUMENTS =
      (event, format, first, second) -> event.setMessage(format, 2, first, second);
  private static final Capture<Object[], Throwable> ARRAY = LiveEvent::setMessage;
  private static final Capture<FluentCall, Object> FLUENT =
      (event, format, call, none) -> requireNonNull(call).fill(event);
  private static final Capture<LoggingEvent, Object> GIVEN =
      (event, format, given, none) -> GivenEvents.fill(event, requireNonNull(given));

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
    if (!ofValidator) {
      Lifecycle.startIfUnclaimed();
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
    if (mayLog()) {
      log(
          level,
          BOUNDARY,
          marker,
          count == 1 ? ONE_ARGUMENT : TWO_ARGUMENTS,
          format,
          first,
          second);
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
    Level level = levelOf(GivenEvents.level(given));
    if (isOn(level.ordinal()) && mayLog()) {
      log(level, GivenEvents.boundary(given), null, GIVEN, "", given, null);
    }
  }

  /**
   * A filter may yet accept the event by a marker that is added later, so this asks less than
   * {@code isDebugEnabled} does.
   */
  @Override
  public LoggingEventBuilder atLevel(org.slf4j.event.Level level) {
    return at(levelOf(level.toInt()));
  }

  private LoggingEventBuilder at(Level level) {
    return isOn(level.ordinal()) ? new FluentCall(this, level) : NOTHING;
  }

  @Override
  public LoggingEventBuilder atTrace() {
    return at(Level.TRACE);
  }

  @Override
  public LoggingEventBuilder atDebug() {
    return at(Level.DEBUG);
  }

  @Override
  public LoggingEventBuilder atInfo() {
    return at(Level.INFO);
  }

  @Override
  public LoggingEventBuilder atWarn() {
    return at(Level.WARN);
  }

  @Override
  public LoggingEventBuilder atError() {
    return at(Level.ERROR);
  }

  @Override
  public LoggingEventBuilder makeLoggingEventBuilder(org.slf4j.event.Level level) {
    return new FluentCall(this, levelOf(level.toInt()));
  }

  void emit(Level level, FluentCall call) {
    if (isOn(level.ordinal()) && mayLog()) {
      log(level, call.boundary(), null, FLUENT, "", call, null);
    }
  }

  private void emit(
      String boundary,
      Level level,
      @Nullable Marker marker,
      String format,
      Object @Nullable [] arguments,
      @Nullable Throwable thrown) {
    if (mayLog()) {
      log(level, boundary, marker, ARRAY, format, arguments, thrown);
    }
  }

  private boolean mayLog() {
    if (ofValidator) {
      return !ConfigReading.isUnderWay();
    }
    try {
      // A logger that was made while a config was being read has not started Sluice.
      startSluice();
    } catch (ConfigException printedAlready) {
      // A log call does not throw. The event goes to the console.
    }
    return true;
  }

  private static Level levelOf(int slf4jLevel) {
    return CallCounts.LEVELS.get(Math.max(0, Math.min(slf4jLevel, ERROR_INT)) / DEBUG_INT);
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
