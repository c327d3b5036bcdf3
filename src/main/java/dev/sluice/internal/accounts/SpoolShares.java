package dev.sluice.internal.accounts;

import java.time.Clock;
import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Whose events wait in one spool, oldest first. A spool outlives the name of its appender, and each
 * event is settled in the accounts that accepted it.
 */
public final class SpoolShares {
  private final Clock clock;
  private final Deque<Share> shares = new ArrayDeque<>();
  private long oldestMillis;

  SpoolShares(Clock clock) {
    this.clock = clock;
  }

  /** Takes the depth of the open spool. What an earlier run left there counts as accepted now. */
  public synchronized void adopt(Accounts accounts, long depth) {
    long found = depth - shares.stream().mapToLong(share -> share.count).sum();
    accounts.spooledDirectly.add(Math.max(0, found));
    add(accounts, Math.max(0, found));
    settle(Outcome.DAMAGED, Math.max(0, -found));
  }

  /** Notes the time of the event that is next to be delivered. */
  public synchronized void setOldest(long epochMillis) {
    oldestMillis = epochMillis;
  }

  synchronized void add(Accounts accounts, long count) {
    if (shares.isEmpty()) {
      oldestMillis = clock.millis();
    }
    if (!shares.isEmpty() && shares.getLast().accounts.equals(accounts)) {
      shares.getLast().count += count;
    } else if (count > 0) {
      shares.add(new Share(accounts, count));
    }
  }

  synchronized void settle(Outcome outcome, long count) {
    for (long left = count; left > 0 && !shares.isEmpty(); ) {
      Share oldest = shares.getFirst();
      long part = Math.min(left, oldest.count);
      oldest.accounts.add(outcome, part, true);
      oldest.count -= part;
      left -= part;
      if (oldest.count == 0) {
        shares.removeFirst();
      }
    }
  }

  synchronized long depthOf(Accounts accounts) {
    return shares.stream()
        .filter(share -> share.accounts.equals(accounts))
        .mapToLong(share -> share.count)
        .sum();
  }

  synchronized long ageSecondsOf(Accounts accounts) {
    return depthOf(accounts) == 0 ? 0 : Math.max(0, clock.millis() - oldestMillis) / 1000;
  }

  private static final class Share {
    final Accounts accounts;
    long count;

    Share(Accounts accounts, long count) {
      this.accounts = accounts;
      this.count = count;
    }
  }
}
