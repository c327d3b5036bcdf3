package dev.sluice.simulation;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** Pauses that shape a run. No verdict depends on their length. */
final class Pause {
  private Pause() {}

  static void millis(long millis) {
    micros(millis * 1000);
  }

  static void micros(long micros) {
    long end = System.nanoTime() + TimeUnit.MICROSECONDS.toNanos(micros);
    while (end - System.nanoTime() > 0) {
      LockSupport.parkNanos(end - System.nanoTime());
    }
  }

  /** Returns when the condition holds, or the time is over. */
  static void until(BooleanSupplier condition, Duration most) {
    long end = System.nanoTime() + most.toNanos();
    while (!condition.getAsBoolean() && end - System.nanoTime() > 0) {
      micros(200);
    }
  }
}
