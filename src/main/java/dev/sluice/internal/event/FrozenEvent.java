package dev.sluice.internal.event;

import static java.util.Objects.requireNonNull;

import dev.sluice.spi.KeyValue;
import dev.sluice.spi.Level;
import dev.sluice.spi.LogEvent;
import dev.sluice.spi.RawCall;
import dev.sluice.spi.Thrown;
import dev.sluice.spi.Utf8Buffer;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.slf4j.Marker;
import org.slf4j.event.KeyValuePair;

/**
 * An event that any thread may keep, and from which changed copies are made.
 *
 * @param rescue run if an appender loses the event; see {@link #whenLost}
 */
public record FrozenEvent(
    Instant instant,
    Level level,
    String loggerName,
    String threadName,
    long threadId,
    String message,
    MdcSnapshot mdc,
    List<Marker> markers,
    List<KeyValue> keyValues,
    @Nullable Thrown thrown,
    List<StackTraceElement> callers,
    @Nullable RawCall rawCall,
    @Nullable Runnable rescue)
    implements LogEvent {

  /** Freezes an event, on the thread that it belongs to. */
  public static FrozenEvent of(LogEvent event) {
    if (event instanceof FrozenEvent frozen) {
      return frozen;
    }
    return new FrozenEvent(
        event.instant(),
        event.level(),
        event.loggerName(),
        event.threadName(),
        event.threadId(),
        event.message(),
        MdcSnapshot.of(event.mdc()),
        event.markers(),
        event.keyValues(),
        event.thrown(),
        event.callers(),
        event.rawCall(),
        null);
  }

  /** Makes an event in which Sluice itself speaks to the reader of a log. */
  public static FrozenEvent notice(Clock clock, Level level, String loggerName, String message) {
    return new FrozenEvent(
        clock.instant(),
        level,
        loggerName,
        "sluice",
        0,
        message,
        MdcSnapshot.EMPTY,
        List.of(),
        List.of(),
        null,
        List.of(),
        null,
        null);
  }

  /** An event's rescue, if it has one. */
  public static @Nullable Runnable rescueOf(@Nullable LogEvent event) {
    return event instanceof FrozenEvent frozen ? frozen.rescue : null;
  }

  /** Returns a copy with other content, and so without the application's own objects. */
  public FrozenEvent with(
      String message, MdcSnapshot mdc, List<KeyValue> keyValues, @Nullable Thrown thrown) {
    return new FrozenEvent(
        instant,
        level,
        loggerName,
        threadName,
        threadId,
        message,
        mdc,
        markers,
        keyValues,
        thrown,
        callers,
        null,
        rescue);
  }

  /** Returns a copy that comes from elsewhere. */
  public FrozenEvent withSource(
      Level level, String loggerName, String threadName, List<Marker> markers) {
    return new FrozenEvent(
        instant,
        level,
        loggerName,
        threadName,
        threadId,
        message,
        mdc,
        markers,
        keyValues,
        thrown,
        callers,
        rawCall,
        rescue);
  }

  @Override
  public FrozenEvent withLevel(Level other) {
    if (other == Level.ALL || other == Level.OFF) {
      throw new IllegalArgumentException("an event's level is from TRACE to ERROR, not " + other);
    }
    return withSource(other, loggerName, threadName, markers);
  }

  @Override
  public FrozenEvent withMessage(String other) {
    return with(requireNonNull(other), mdc, keyValues, thrown);
  }

  @Override
  public FrozenEvent withMdc(Map<String, @Nullable String> other) {
    return with(message, mdc.changedTo(other), keyValues, thrown);
  }

  @Override
  public FrozenEvent withKeyValues(List<KeyValue> other) {
    return with(
        message,
        mdc,
        MaskedPairs.changed(
            keyValues,
            Values.freeze(
                other.stream().map(pair -> new KeyValuePair(pair.key(), pair.value())).toList())),
        thrown);
  }

  @Override
  public FrozenEvent withThrown(@Nullable Thrown other) {
    return with(message, mdc, keyValues, other);
  }

  /** Returns a copy that does not say where the call was made. */
  public FrozenEvent withoutCallers() {
    return new FrozenEvent(
        instant,
        level,
        loggerName,
        threadName,
        threadId,
        message,
        mdc,
        markers,
        keyValues,
        thrown,
        List.of(),
        rawCall,
        rescue);
  }

  @Override
  public FrozenEvent whenLost(Runnable work) {
    // An appender in front of several can lose one event more than once.
    AtomicBoolean done = new AtomicBoolean();
    Runnable other =
        () -> {
          if (done.compareAndSet(false, true)) {
            work.run();
          }
        };
    return new FrozenEvent(
        instant,
        level,
        loggerName,
        threadName,
        threadId,
        message,
        mdc,
        markers,
        keyValues,
        thrown,
        callers,
        rawCall,
        other);
  }

  @Override
  public @Nullable String mdcIdentity(String key) {
    return mdc.identity(key);
  }

  @Override
  public long epochMillis() {
    return instant.toEpochMilli();
  }

  @Override
  public void appendMessage(Utf8Buffer out) {
    out.append(message);
  }

  @Override
  public LogEvent freeze() {
    return this;
  }
}
