package dev.sluice.slf4j;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.internal.event.LiveEvent;
import dev.sluice.internal.event.Markers;
import dev.sluice.internal.event.Values;
import dev.sluice.internal.status.StatusLog;
import dev.sluice.slf4j.internal.EventAwareLogger;
import dev.sluice.spi.Level;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.slf4j.Marker;
import org.slf4j.event.KeyValuePair;
import org.slf4j.event.LoggingEvent;
import org.slf4j.event.SubstituteLoggingEvent;

/**
 * Reads the events that a bridge or SLF4J's replay hands over ready. One that a bridge has made is
 * the application's code, so any of its methods may throw.
 */
final class GivenEvents {
  /** A boundary that is on no stack, since the stack of a replay is not that of the call. */
  private static final String NO_CALLER = "";

  private GivenEvents() {}

  /** In SLF4J's numbers. */
  static int level(LoggingEvent given) {
    return requireNonNullElse(read(given, LoggingEvent::getLevel, null), org.slf4j.event.Level.INFO)
        .toInt();
  }

  static String boundary(LoggingEvent given) {
    return given instanceof SubstituteLoggingEvent
        ? NO_CALLER
        : requireNonNullElse(
            read(given, LoggingEvent::getCallerBoundary, null), EventAwareLogger.class.getName());
  }

  static void fill(LiveEvent event, LoggingEvent given) {
    if (given instanceof SubstituteLoggingEvent) {
      event.setOrigin(given.getTimeStamp(), String.valueOf(given.getThreadName()));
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
  }

  private static <T> @Nullable T read(
      LoggingEvent given, Function<LoggingEvent, T> part, @Nullable T standIn) {
    try {
      return part.apply(given);
    } catch (Throwable fault) {
      StatusLog.report(Level.WARN, "event", "cannot read a " + given.getClass().getName(), fault);
      return standIn;
    }
  }
}
