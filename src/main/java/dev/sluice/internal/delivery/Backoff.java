package dev.sluice.internal.delivery;

import dev.sluice.internal.Waits;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/**
 * Pauses between retries that double from 50 ms to 5 s, with jitter so that a fleet does not retry
 * as one.
 */
final class Backoff {
  private static final long FIRST_NANOS = TimeUnit.MILLISECONDS.toNanos(50);
  private static final long LONGEST_NANOS = TimeUnit.SECONDS.toNanos(5);

  /** Changed only by the thread that writes. */
  private long ceiling = FIRST_NANOS;

  private volatile long retryAt = System.nanoTime();

  /** Begins the next pause after a failure, and starts afresh after a success. */
  void record(boolean succeeded) {
    if (!succeeded) {
      retryAt = System.nanoTime() + ThreadLocalRandom.current().nextLong(ceiling / 2, ceiling);
    }
    ceiling = succeeded ? FIRST_NANOS : Math.min(LONGEST_NANOS, ceiling * 2);
  }

  boolean isOver() {
    return retryAt - System.nanoTime() <= 0;
  }

  /** Sits the pause out, unless the condition holds when the thread is woken. */
  void await(BooleanSupplier cutShort) {
    while (!isOver() && !cutShort.getAsBoolean()) {
      Waits.park(this, retryAt - System.nanoTime());
    }
  }
}
