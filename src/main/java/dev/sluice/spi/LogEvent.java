package dev.sluice.spi;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.slf4j.Marker;

/**
 * One log call, with everything as it was at the call.
 *
 * <p>The event given to a filter or layout is reused when that method returns; {@link #freeze}
 * makes one that can be kept. Sluice alone implements this interface, and may add methods to it.
 */
public interface LogEvent {
  /** When the call was made, in milliseconds since 1970. */
  long epochMillis();

  /** When the call was made; finer than a millisecond only with {@link Need#PRECISE_TIME}. */
  Instant instant();

  /** From TRACE to ERROR. */
  Level level();

  /** The full name of the logger. */
  String loggerName();

  /** The name of the calling thread. */
  String threadName();

  /** The id of the calling thread. */
  long threadId();

  /** The message with its arguments filled in. */
  String message();

  /** Appends {@link #message} without making a string of it. */
  void appendMessage(Utf8Buffer out);

  /** The mapped diagnostic context. It never changes. */
  Map<String, @Nullable String> mdc();

  /**
   * An MDC value, for telling events apart. Where a mask has changed it, this is {@code masked-}
   * and the first 24 hex digits of the SHA-256 of the original in UTF-8, unless that was empty.
   */
  default @Nullable String mdcIdentity(String key) {
    return mdc().get(key);
  }

  /** The markers of the call, in the order given. */
  List<Marker> markers();

  /** The key-values of a fluent call, in the order given. */
  List<KeyValue> keyValues();

  /** The exception of the call, if it had one. */
  @Nullable Thrown thrown();

  /**
   * The frames that led to the call, innermost first. It may be empty without {@link Need#CALLER},
   * and may hold only the first frame without {@link Need#CALL_STACK}.
   */
  List<StackTraceElement> callers();

  /**
   * The application's own objects. Null without {@link Need#RAW_CALL}, and where the event has been
   * changed, as by a throwable filter or {@code maxEventSize}, since they would undo the change.
   */
  @Nullable RawCall rawCall();

  /** Returns an immutable copy that any thread may keep. */
  LogEvent freeze();

  /** Returns a frozen copy with another level. */
  default LogEvent withLevel(Level other) {
    return freeze().withLevel(other);
  }

  /** Returns a frozen copy with another message. */
  default LogEvent withMessage(String other) {
    return freeze().withMessage(other);
  }

  /** Returns a frozen copy with another context. */
  default LogEvent withMdc(Map<String, @Nullable String> other) {
    return freeze().withMdc(other);
  }

  /** Returns a frozen copy with other key-values. */
  default LogEvent withKeyValues(List<KeyValue> other) {
    return freeze().withKeyValues(other);
  }

  /** Returns a frozen copy with another exception, or none. */
  default LogEvent withThrown(@Nullable Thrown other) {
    return freeze().withThrown(other);
  }

  /**
   * Returns a frozen copy for a {@link Wrapper} to pass on. If an appender behind it fails on that
   * copy or drops it, the work runs, once, on any thread, in place of any that this event had. The
   * appenders behind the wrapper stay open for it, even across a reload.
   */
  default LogEvent whenLost(Runnable work) {
    return freeze().whenLost(work);
  }
}
