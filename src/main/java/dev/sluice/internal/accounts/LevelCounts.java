package dev.sluice.internal.accounts;

import dev.sluice.spi.Level;

/** How many events passed their logger while the graphs of one running Sluice were installed. */
public final class LevelCounts {
  private final long[] counted = new long[Level.values().length];
  private boolean counting;

  /** Begins or ends a stretch in which the JVM's events are these. */
  public synchronized void setCounting(boolean on) {
    if (on != counting) {
      counting = on;
      for (Level level : CallCounts.LEVELS) {
        counted[level.ordinal()] += on ? -CallCounts.total(level) : CallCounts.total(level);
      }
    }
  }

  synchronized long of(Level level) {
    return counted[level.ordinal()] + (counting ? CallCounts.total(level) : 0);
  }
}
