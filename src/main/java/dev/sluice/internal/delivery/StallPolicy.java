package dev.sluice.internal.delivery;

import dev.sluice.internal.Waits;
import dev.sluice.internal.accounts.Accounts;
import dev.sluice.internal.accounts.Outcome;
import dev.sluice.internal.status.StatusLog;
import dev.sluice.spi.Level;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** Decides how long callers wait for one appender: while it makes progress, and no longer. */
public final class StallPolicy {
  /**
   * A wait is measured in slices, each of which counts for this much at most. So a pause of the
   * whole JVM, in which the writer could not run either, is no stall.
   */
  private static final long SLICE_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

  private final GuardedAppender appender;
  private final LongSupplier progress;
  private final Accounts accounts;
  private final long timeoutNanos;

  /** The progress at which a caller last gave up. While it is unchanged, nobody waits. */
  private volatile long stalledAt = -1;

  /** A timeout of null keeps everything. */
  public StallPolicy(
      GuardedAppender appender,
      @Nullable Duration timeout,
      LongSupplier progress,
      Accounts accounts) {
    this.appender = appender;
    this.progress = progress;
    this.accounts = accounts;
    timeoutNanos = timeout == null ? Long.MAX_VALUE : Waits.nanos(timeout);
  }

  /** Why a caller must not wait now, or null if it may. */
  public @Nullable Outcome refusal() {
    if (appender.life() == Life.ABANDONED) {
      return Outcome.SHUTDOWN;
    }
    if (appender.isDown() && !appender.keepsEverything()) {
      return Outcome.DOWN;
    }
    return stalledAt == progress.getAsLong() ? Outcome.STALLED : null;
  }

  /**
   * Parks until a condition holds. Whoever makes it true should wake this thread.
   *
   * @return null once it holds, else why the caller gave up
   */
  public @Nullable Outcome await(BooleanSupplier condition) {
    long start = System.nanoTime();
    long seen = progress.getAsLong();
    long idle = 0;
    Outcome refusal = null;
    while (!condition.getAsBoolean() && (refusal = refusal()) == null) {
      long slice = Math.min(SLICE_NANOS, timeoutNanos / 4 + 1);
      long before = System.nanoTime();
      Waits.park(this, slice);
      long now = progress.getAsLong();
      idle = now == seen ? idle + Math.min(slice, System.nanoTime() - before) : 0;
      seen = now;
      if (idle >= timeoutNanos) {
        stalledAt = seen;
        StatusLog.report(
            Level.ERROR,
            appender.source(),
            "stalled: no progress for "
                + timeoutNanos / 1_000_000
                + " ms, so events are dropped until it recovers");
      }
    }
    accounts.waited(System.nanoTime() - start);
    return refusal;
  }
}
