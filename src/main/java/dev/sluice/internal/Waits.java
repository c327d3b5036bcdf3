package dev.sluice.internal;

import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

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

  /**
   * Looks at a condition until it holds, less and less often, and returns whether it did in time.
   * It is for stops and flushes, whose conditions nobody signals.
   */
  public static boolean until(BooleanSupplier condition, long nanos) {
    long start = System.nanoTime();
    while (!condition.getAsBoolean()) {
      long passed = System.nanoTime() - start;
      if (passed >= nanos) {
        return false;
      }
      park(condition, Math.min(nanos - passed, Math.min(20_000_000, 50_000 + passed / 8)));
    }
    return true;
  }

  /** Parks until the thread is woken or the time has passed, or for less. */
  public static void park(Object blocker, long nanos) {
    boolean interrupted = Thread.interrupted();
    LockSupport.parkNanos(blocker, nanos);
    if (interrupted) {
      Thread.currentThread().interrupt();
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
