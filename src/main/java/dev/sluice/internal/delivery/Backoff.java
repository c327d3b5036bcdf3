package dev.sluice.internal.delivery;

import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;

/**
 * Pauses between retries that double from 50 ms to 5 s, with jitter so that a fleet does not retry
 * as one.
 */
final class Backoff {
  private static final long FIRST_NANOS = TimeUnit.MILLISECONDS.toNanos(50);
  private static final long LONGEST_NANOS = TimeUnit.SECONDS.toNanos(5);

  private long ceiling = FIRST_NANOS;
  private volatile long retryAt = System.nanoTime();

  /** Begins the next pause. Called during a turn, as {@link #reset} is. */
  void failed() {
    retryAt = System.nanoTime() + ThreadLocalRandom.current().nextLong(ceiling / 2, ceiling);
    ceiling = Math.min(LONGEST_NANOS, ceiling * 2);
  }

  void reset() {
    ceiling = FIRST_NANOS;
  }

  /** What is left of the pause; zero or less once it is over. */
  long remainingNanos() {
    return retryAt - System.nanoTime();
  }
}
