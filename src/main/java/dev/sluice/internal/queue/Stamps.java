package dev.sluice.internal.queue;

/**
 * Puts the events of different stripes in order. If one log call returned before another began, its
 * stamp is the earlier, though the two threads have written to no common memory.
 */
final class Stamps {
  /** The stamp of the events that came while there was one stripe. */
  static final long EARLIEST = 0;

  private static final long ORIGIN = System.nanoTime() - 1;
  private static final int READINGS = 200;

  private Stamps() {}

  static long now() {
    return System.nanoTime() - ORIGIN;
  }

  /** Whether the clock moves on between any two readings. Some tick too seldom to order calls. */
  static boolean areDistinct() {
    for (int i = 0; i < READINGS; i++) {
      long first = System.nanoTime();
      if (System.nanoTime() == first) {
        return false;
      }
    }
    return true;
  }
}
