package dev.sluice.spi;

import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * An exception as it was at the log call. It is finite, and reading it runs none of the exception's
 * own code. Its lists are kept as given, and must never change.
 *
 * @param type the exception's class
 * @param message its message, if it had one
 * @param frames its stack trace, innermost first
 * @param cause its cause, if it had one
 * @param suppressed the exceptions it suppressed
 * @param circular whether it stands earlier in the same trace, in which case only its type, message
 *     and heading are given
 * @param heading what a trace begins with in place of the type and the message. It is the
 *     exception's {@code toString()}, or null where that is the type, a colon and the message. It
 *     may be null without {@link Need#HEADING}.
 */
public record Thrown(
    Class<? extends Throwable> type,
    @Nullable String message,
    List<StackTraceElement> frames,
    @Nullable Thrown cause,
    List<Thrown> suppressed,
    boolean circular,
    @Nullable String heading) {
  /** One that has no heading of its own. */
  public Thrown(
      Class<? extends Throwable> type,
      @Nullable String message,
      List<StackTraceElement> frames,
      @Nullable Thrown cause,
      List<Thrown> suppressed,
      boolean circular) {
    this(type, message, frames, cause, suppressed, circular, null);
  }

  /** Returns a copy with another message, and without the heading, which may quote the old one. */
  public Thrown withMessage(@Nullable String other) {
    return new Thrown(type, other, frames, cause, suppressed, circular);
  }

  /** Returns a copy with other frames. */
  public Thrown withFrames(List<StackTraceElement> other) {
    return new Thrown(type, message, other, cause, suppressed, circular, heading);
  }

  /** Returns a copy with another cause, or none. */
  public Thrown withCause(@Nullable Thrown other) {
    return new Thrown(type, message, frames, other, suppressed, circular, heading);
  }

  /**
   * Returns a copy with the change applied to this exception and to all its causes and suppressed
   * ones.
   */
  public Thrown mapEach(UnaryOperator<Thrown> change) {
    return change.apply(
        new Thrown(
            type,
            message,
            frames,
            cause == null ? null : cause.mapEach(change),
            suppressed.stream().map(each -> each.mapEach(change)).toList(),
            circular,
            heading));
  }
}
