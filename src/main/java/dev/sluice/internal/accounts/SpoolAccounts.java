package dev.sluice.internal.accounts;

import java.time.Clock;
import java.util.concurrent.atomic.AtomicLong;

/** What waits in an appender's spool. */
public final class SpoolAccounts {
  private final Clock clock;
  private final AtomicLong depth = new AtomicLong();
  private volatile long oldestMillis;

  SpoolAccounts(Clock clock) {
    this.clock = clock;
  }

  /** Counts events that have entered, or with a negative number left. */
  public void add(long count) {
    if (depth.get() == 0) {
      oldestMillis = clock.millis();
    }
    depth.addAndGet(count);
  }

  /** Notes the time of the event that is next to be delivered. */
  public void setOldest(long epochMillis) {
    oldestMillis = epochMillis;
  }

  /** How many events wait. */
  public long depth() {
    return depth.get();
  }

  long ageSeconds() {
    return depth() == 0 ? 0 : Math.max(0, clock.millis() - oldestMillis) / 1000;
  }
}
