package dev.sluice.internal.gate;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Dropwizard's {@code messageRate}: one event per interval, with up to a second of unused allowance
 * saved.
 */
public final class RateLimit {
  private static final long SAVED_NANOS = TimeUnit.SECONDS.toNanos(1);

  private final long intervalNanos;
  private final AtomicLong nextFree = new AtomicLong(System.nanoTime());

  public RateLimit(Duration interval) {
    intervalNanos = interval.toNanos();
  }

  public boolean tryAcquire() {
    long now = System.nanoTime();
    while (true) {
      long free = nextFree.get();
      if (now - free < 0) {
        return false;
      }
      if (nextFree.compareAndSet(free, now - Math.min(now - free, SAVED_NANOS) + intervalNanos)) {
        return true;
      }
    }
  }
}
