package dev.sluice.internal;

import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/**
 * Waits that an interrupt neither ends nor is lost in: a log call must leave the flag as it found
 * it.
 */
public final class Waits {
  private Waits() {}

  /** One bounded wait, such as {@code latch::await}. */
  @FunctionalInterface
  public interface Timed {
    /** Returns whether the awaited thing happened. */
    boolean await(long time, TimeUnit unit) throws InterruptedException;
  }

  /** Returns whether the awaited thing happened within the time. */
  public static boolean atMost(long nanos, Timed wait) {
    long start = System.nanoTime();
    boolean interrupted = false;
    try {
      while (true) {
        try {
          return wait.await(nanos - (System.nanoTime() - start), TimeUnit.NANOSECONDS);
        } catch (InterruptedException e) {
          interrupted = true;
        }
      }
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  /** Lets the time pass. */
  public static void pause(long nanos) {
    atMost(nanos, new CountDownLatch(1)::await);
  }

  /** A duration in nanoseconds, held to a century so that deadlines cannot overflow. */
  public static long nanos(Duration duration) {
    Duration century = Duration.ofDays(36_500);
    return (duration.compareTo(century) > 0 ? century : duration).toNanos();
  }
}
