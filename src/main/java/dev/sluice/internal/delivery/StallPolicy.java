package dev.sluice.internal.delivery;

import dev.sluice.internal.Waits;
import dev.sluice.internal.accounts.Accounts;
import dev.sluice.internal.accounts.Outcome;
import dev.sluice.internal.status.StatusLog;
import dev.sluice.spi.Level;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Decides how long callers wait for one destination: while it makes progress, and no longer. */
final class StallPolicy {
  /** How often a waiting caller looks at the destination's state. */
  static final long LOOK_NANOS = TimeUnit.MILLISECONDS.toNanos(20);

  private final GuardedAppender destination;
  private final QueuePolicy policy;

  /**
   * The progress at which a caller last gave up. While it is unchanged, the others do not wait at
   * all.
   */
  private volatile long stalledAt = -1;

  private volatile boolean ended;

  StallPolicy(GuardedAppender destination, QueuePolicy policy) {
    this.destination = destination;
    this.policy = policy;
  }

  /** Why a caller must not wait now, or null if it may. */
  @Nullable Outcome refusal() {
    if (ended) {
      return Outcome.SHUTDOWN;
    }
    if (policy.keepsEverything()) {
      return null;
    }
    if (destination.isDown()) {
      return Outcome.DOWN;
    }
    return stalledAt == destination.progress() ? Outcome.STALLED : null;
  }

  /**
   * Repeats an attempt, which itself waits about {@link #LOOK_NANOS}, until it succeeds.
   *
   * @return null on success, else why the caller gave up
   */
  @Nullable Outcome persist(BooleanSupplier attempt, Accounts accounts) {
    Outcome refusal = refusal();
    if (refusal != null) {
      return refusal;
    }
    Duration timeout = policy.stallTimeout();
    long start = System.nanoTime();
    long lastProgress = start;
    long seen = destination.progress();
    while (refusal == null && !attempt.getAsBoolean()) {
      long progress = destination.progress();
      if (progress != seen) {
        seen = progress;
        lastProgress = System.nanoTime();
      } else if (timeout != null && System.nanoTime() - lastProgress >= Waits.nanos(timeout)) {
        stalledAt = seen;
        StatusLog.report(
            Level.ERROR,
            destination.source(),
            "stalled: no progress for "
                + timeout.toMillis()
                + " ms, so events are dropped until it recovers");
      }
      refusal = refusal();
    }
    accounts.waited(System.nanoTime() - start);
    return refusal;
  }

  /** Lets no caller wait from now on. */
  void end() {
    ended = true;
  }
}
