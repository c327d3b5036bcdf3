package dev.sluice.internal.event;

import dev.sluice.internal.accounts.CallCounts;
import dev.sluice.internal.text.Encoded;
import dev.sluice.spi.KeyValue;
import dev.sluice.spi.Level;
import dev.sluice.spi.LogEvent;
import dev.sluice.spi.RawCall;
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
  private final Values values = new Values();
  private final CallCounts counts = CallCounts.of(this);
  private Utf8Buffer line = new Utf8Buffer();
  private long epochMillis;
  private @Nullable Instant precise;
  private Level level = Level.INFO;
  private String loggerName = "";
  private MdcSnapshot mdc = MdcSnapshot.EMPTY;
  private @Nullable List<Marker> markers;
  private @Nullable List<KeyValue> keyValues;
  private @Nullable Throwable throwable;
  private @Nullable Thrown thrown;
  private boolean withHeadings;
  private @Nullable List<StackTraceElement> callers;
  private @Nullable RawCall rawCall;
  private String threadName = "";
  private String encodedName = "";
  private Encoded nameBytes = Encoded.of("");

  /** The thread that made the call, if that was earlier and the event is only replayed now. */
  private @Nullable String replayedFrom;

  /** Starts with room for a line of this many bytes. */
  LiveEvent(int lineBytes) {
    line.reserve(lineBytes);
  }

  /** Fills in what every event has. */
  public void start(
      Level level, String loggerName, MdcSnapshot mdc, Clock clock, boolean preciseTime) {
    this.level = level;
    this.loggerName = loggerName;
    if (replayedFrom != null) {
      threadName = replayedFrom;
      this.mdc = MdcSnapshot.EMPTY;
      return;
    }
    this.mdc = mdc;
    threadName = Thread.currentThread().getName();
    Instant instant = preciseTime ? clock.instant() : null;
    precise = instant;
    epochMillis = instant == null ? clock.millis() : instant.toEpochMilli();
  }

  /**
   * Sets a message with up to two arguments. A last argument that is an exception becomes the
   * event's.
   */
  public void setMessage(
      @Nullable String format, int count, @Nullable Object first, @Nullable Object second) {
    throwable = message.set(format, count, first, second);
  }

  /**
   * Sets a message. Without an explicit exception, a last argument that is one becomes the event's.
   */
  public void setMessage(
      @Nullable String format,
      @Nullable Object @Nullable [] arguments,
      @Nullable Throwable explicit) {
    throwable = explicit;
    if (arguments == null || arguments.length == 0) {
      message.set(format);
    } else {
      Throwable trailing = message.set(format, arguments, explicit == null);
      throwable = explicit != null ? explicit : trailing;
    }
  }

  /**
   * Says, before {@link #start}, that the call was made earlier by another thread. The event then
   * takes nothing from this one, and has no MDC.
   */
  public void setOrigin(long epochMillis, String threadName) {
    this.epochMillis = epochMillis;
    replayedFrom = threadName;
  }

  /** Says whether the exception's headings are needed, before anything reads the exception. */
  public void setWithHeadings(boolean needed) {
    withHeadings = needed;
  }

  /** Says, before the message is set, whose rules fill it. */
  public void setPlaceholders(Placeholders rules) {
    message.follow(rules);
  }

  /** Sets the markers, from a list that never changes. */
  public void setMarkers(List<Marker> markers) {
    this.markers = markers;
  }

  /** Sets the key-values, from a list that never changes. */
  public void setKeyValues(List<KeyValue> keyValues) {
    this.keyValues = keyValues;
  }

  /** Sets the key-values from the application's own objects, and takes the array over. */
  public void freezeKeyValues(KeyValue[] pairs) {
    keyValues = values.freeze(pairs);
  }

  /** Sets the frames that led to the call, from a list that never changes. */
  public void setCallers(List<StackTraceElement> callers) {
    this.callers = callers;
  }

  /**
   * Keeps the application's own objects. It must come before the message is read, which replaces
   * them with text.
   */
  public void keepRawCall() {
    rawCall = message.raw(throwable);
  }

  /** A bit for each part that takes layouts down another path, and one that is always set. */
  public int features() {
    return 1
        | (throwable == null ? 0 : 2)
        | (keyValues == null ? 0 : 4)
        | (markers == null ? 0 : 8);
  }

  /** The counts of the calls that borrow it. */
  public CallCounts counts() {
    return counts;
  }

  /** The buffer that this call's layouts write to, one after another. */
  public Utf8Buffer line() {
    return line;
  }

  /** The thread's name, which is encoded again only when it changes. */
  @SuppressWarnings("ReferenceEquality") // A thread keeps the string that it was given.
  public Encoded encodedThreadName() {
    if (threadName != encodedName) {
      nameBytes = Encoded.of(threadName);
      encodedName = threadName;
    }
    return nameBytes;
  }

  /** Lets go of the application's objects. */
  void clear() {
    message.clear();
    replayedFrom = null;
    precise = null;
    markers = null;
    keyValues = null;
    throwable = null;
    thrown = null;
    callers = null;
    rawCall = null;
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
    return threadName;
  }

  @Override
  public long threadId() {
    return replayedFrom == null ? Thread.currentThread().getId() : 0;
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
    return markers == null ? List.of() : markers;
  }

  @Override
  public List<KeyValue> keyValues() {
    return keyValues == null ? List.of() : keyValues;
  }

  @Override
  public @Nullable Thrown thrown() {
    if (thrown == null && throwable != null) {
      thrown = ThrownReader.read(throwable, withHeadings);
    }
    return thrown;
  }

  @Override
  public List<StackTraceElement> callers() {
    return callers == null ? List.of() : callers;
  }

  @Override
  public @Nullable RawCall rawCall() {
    return rawCall;
  }

  @Override
  public LogEvent freeze() {
    return FrozenEvent.of(this);
  }
}
