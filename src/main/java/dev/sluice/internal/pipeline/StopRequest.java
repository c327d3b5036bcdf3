package dev.sluice.internal.pipeline;

import dev.sluice.internal.Waits;
import java.time.Duration;
import java.util.function.BooleanSupplier;

/**
 * Why appenders stop, and how long they may take.
 *
 * @param timeoutNanos the config's {@code shutdownTimeout}
 * @param madeAt its {@link System#nanoTime}
 * @param callsEnded whether the last log call that could still reach them has ended
 */
public record StopRequest(Cause cause, long timeoutNanos, long madeAt, BooleanSupplier callsEnded) {
  /** What asks for the stop. */
  public enum Cause {
    /** A reload, or an idle route. The timeout runs only while there is no progress. */
    RETIRE,
    CLOSE,
    /** The JVM is exiting, and the appenders stay writable for other shutdown hooks. */
    EXIT
  }

  /** Makes a request whose time starts now. */
  public StopRequest(Cause cause, Duration timeout, BooleanSupplier callsEnded) {
    this(cause, Waits.nanos(timeout), System.nanoTime(), callsEnded);
  }

  /** Whether a close or an exit has used its time up. */
  public boolean isOverdue() {
    return cause != Cause.RETIRE && System.nanoTime() - madeAt >= timeoutNanos;
  }
}
