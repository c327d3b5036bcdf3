package dev.sluice.internal.event;

import dev.sluice.spi.KeyValue;
import dev.sluice.spi.Level;
import dev.sluice.spi.LogEvent;
import dev.sluice.spi.RawCall;
import dev.sluice.spi.Thrown;
import dev.sluice.spi.Utf8Buffer;
import java.time.Clock;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.slf4j.Marker;

/**
 * An event that any thread may keep, and from which changed copies are made.
 *
 * @param rescue run if an appender loses the event; a failover sets it, to try the next appender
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

  private static final int BYTES_PER_EVENT = 256;
  private static final int BYTES_PER_PART = 64;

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

  /** Returns a copy with another exception. */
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

  /** Returns a copy with another rescue. */
  public FrozenEvent withRescue(Runnable other) {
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

  /** Roughly how much heap the event holds, for the bounds on queues. */
  public long weight() {
    long bytes =
        BYTES_PER_EVENT + weigh(message) + weigh(thrown) + (long) BYTES_PER_PART * callers.size();
    for (int i = 0; i < mdc.size(); i++) {
      bytes += weigh(mdc.value(i));
    }
    for (KeyValue pair : keyValues) {
      bytes += weigh(pair.value());
    }
    return bytes;
  }

  private static long weigh(@Nullable Object part) {
    long bytes = BYTES_PER_PART;
    if (part instanceof String text) {
      bytes += text.length();
    } else if (part instanceof Thrown thrown) {
      bytes += weigh(thrown.message()) + weigh(thrown.cause()) + weigh(thrown.suppressed());
      bytes += (long) BYTES_PER_PART * thrown.frames().size();
    } else if (part instanceof Map<?, ?> map) {
      bytes += weigh(map.keySet()) + weigh(map.values());
    } else if (part instanceof Collection<?> items) {
      for (Object item : items) {
        bytes += weigh(item);
      }
    }
    return bytes;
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
