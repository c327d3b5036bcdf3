package dev.sluice.internal.event;

import dev.sluice.spi.KeyValue;
import dev.sluice.spi.Level;
import dev.sluice.spi.LogEvent;
import dev.sluice.spi.Thrown;
import dev.sluice.spi.Utf8Buffer;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slf4j.Marker;

/**
 * The event of a call in progress. It is reused from call to call and never leaves its thread, so
 * the message and the exception are read only when first asked for, and then only once.
 */
public final class LiveEvent implements LogEvent {
  /** A buffer that an unusually large event grew past this size is not kept. */
  private static final int MAX_KEPT_BYTES = 64 * 1024;

  private final Message message = new Message();
  private Utf8Buffer line = new Utf8Buffer();
  private long epochMillis;
  private @Nullable Instant precise;
  private Level level = Level.INFO;
  private String loggerName = "";
  private MdcSnapshot mdc = MdcSnapshot.EMPTY;
  private List<Marker> markers = List.of();
  private List<KeyValue> keyValues = List.of();
  private @Nullable Throwable throwable;
  private @Nullable Thrown thrown;
  private List<StackTraceElement> callers = List.of();

  LiveEvent() {}

  /** Fills in what every event has. */
  public void start(
      Level level, String loggerName, MdcSnapshot mdc, Clock clock, boolean preciseTime) {
    this.level = level;
    this.loggerName = loggerName;
    this.mdc = mdc;
    if (preciseTime) {
      precise = clock.instant();
      epochMillis = precise.toEpochMilli();
    } else {
      epochMillis = clock.millis();
    }
  }

  /**
   * Sets a message with up to two arguments. A last argument that is an exception becomes the
   * event's.
   */
  public void setMessage(
      @Nullable String format, int count, @Nullable Object first, @Nullable Object second) {
    message.set(format, count, first, second);
    throwable = message.takeTrailingThrowable();
  }

  /**
   * Sets a message. Without an explicit exception, a last argument that is one becomes the event's.
   */
  public void setMessage(
      @Nullable String format,
      @Nullable Object @Nullable [] arguments,
      @Nullable Throwable explicit) {
    message.set(format, arguments);
    throwable = explicit != null ? explicit : message.takeTrailingThrowable();
  }

  /** Sets the markers, from a list that never changes. */
  public void setMarkers(List<Marker> markers) {
    this.markers = markers;
  }

  /** Sets the key-values, from a list that never changes. */
  public void setKeyValues(List<KeyValue> keyValues) {
    this.keyValues = keyValues;
  }

  /** Sets the frames that led to the call, from a list that never changes. */
  public void setCallers(List<StackTraceElement> callers) {
    this.callers = callers;
  }

  /** The buffer that this call's layouts write to, one after another. */
  public Utf8Buffer line() {
    return line;
  }

  /** Lets go of everything that belongs to the application. */
  void clear() {
    message.clear();
    precise = null;
    mdc = MdcSnapshot.EMPTY;
    markers = List.of();
    keyValues = List.of();
    throwable = null;
    thrown = null;
    callers = List.of();
    if (line.reserve(0).length > MAX_KEPT_BYTES) {
      line = new Utf8Buffer();
    }
  }

  @Override
  public long epochMillis() {
    return epochMillis;
  }

  @Override
  public Instant instant() {
    return precise != null ? precise : Instant.ofEpochMilli(epochMillis);
  }

  @Override
  public Level level() {
    return level;
  }

  @Override
  public String loggerName() {
    return loggerName;
  }

  @Override
  public String threadName() {
    return Thread.currentThread().getName();
  }

  @Override
  public long threadId() {
    return Thread.currentThread().getId();
  }

  @Override
  public String message() {
    return message.text(line);
  }

  @Override
  public void appendMessage(Utf8Buffer out) {
    message.appendTo(out);
  }

  @Override
  public MdcSnapshot mdc() {
    return mdc;
  }

  @Override
  public List<Marker> markers() {
    return markers;
  }

  @Override
  public List<KeyValue> keyValues() {
    return keyValues;
  }

  @Override
  public @Nullable Thrown thrown() {
    if (thrown == null && throwable != null) {
      thrown = ThrownReader.read(throwable);
    }
    return thrown;
  }

  @Override
  public List<StackTraceElement> callers() {
    return callers;
  }

  @Override
  public LogEvent freeze() {
    return FrozenEvent.of(this);
  }
}
