package dev.sluice.internal.accounts;

import dev.sluice.internal.event.FrozenEvent;
import dev.sluice.internal.status.StatusLog;
import dev.sluice.spi.Level;
import dev.sluice.spi.LogEvent;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The one place where the events of a running appender meet their outcome. It keeps the accounts,
 * has drops announced, and runs the rescues of lost events.
 */
public final class Settlement {
  /** Hears of the drops that the reader of the log should be told. */
  @FunctionalInterface
  public interface DropListener {
    void dropped(Outcome reason, long count);
  }

  private final String source;
  private final Accounts accounts;
  private final DropListener notices;

  /** The source names the appender in the status log. */
  public Settlement(String source, Accounts accounts, DropListener notices) {
    this.source = source;
    this.accounts = accounts;
    this.notices = notices;
  }

  public Accounts accounts() {
    return accounts;
  }

  /** Settles an event that waited nowhere. Call it without a lock, since it may run a rescue. */
  public void settle(Outcome outcome, LogEvent event) {
    accounts.add(outcome, 1, false);
    if (outcome.isLoss()) {
      announce(outcome, 1);
      Runnable rescue = FrozenEvent.rescueOf(event);
      if (rescue != null) {
        rescue(List.of(rescue));
      }
    }
  }

  /**
   * Settles events that an appender was handed. Pass their rescues to {@link #rescue} afterwards.
   *
   * @param queued whether they come from a queue, which has counted them as accepted
   * @param spool where the appender has put those that it took, if they are not delivered yet
   */
  public void settleBatch(int taken, int failed, boolean queued, @Nullable SpoolShares spool) {
    if (spool == null) {
      accounts.add(Outcome.WRITTEN, taken, queued);
    } else {
      accounts.spooledDirectly.add(queued ? 0 : taken);
      spool.add(accounts, taken);
    }
    if (failed > 0) {
      accounts.add(Outcome.FAILED, failed, queued);
    }
  }

  /** Settles what a queue still holds when it is given up. */
  public void settleAbandoned(int count) {
    accounts.add(Outcome.SHUTDOWN, count, true);
    announce(Outcome.SHUTDOWN, count);
    StatusLog.report(
        Level.ERROR,
        source,
        "stopped with "
            + count
            + (count == 1 ? " event" : " events")
            + " unwritten, counted as dropped");
  }

  /** Settles the oldest events of a spool, each in the accounts that accepted it. */
  public void settleSpooled(SpoolShares spool, Outcome outcome, long count) {
    spool.settle(outcome, count);
    announce(outcome, count);
  }

  /** Counts an event that a wrapper keeps as queued, until {@link #settleHeld}. */
  public void hold() {
    accounts.held.increment();
  }

  /** Settles events that a wrapper has kept. */
  public void settleHeld(Outcome outcome, long count) {
    accounts.add(outcome, count, true);
    accounts.released.add(count);
    announce(outcome, count);
  }

  /** Runs the rescues of lost events. Call it without a lock, since they enter other appenders. */
  public void rescue(List<Runnable> rescues) {
    for (int i = 0; i < rescues.size(); i++) {
      try {
        rescues.get(i).run();
      } catch (Throwable fault) {
        StatusLog.report(Level.ERROR, source, "the rescue of a lost event failed", fault);
      }
    }
  }

  private void announce(Outcome outcome, long count) {
    if (outcome == Outcome.RECURSION) {
      // A notice in the output would make the appender log again, and so on for ever.
      StatusLog.report(Level.WARN, source, "drops events because " + outcome.explanation());
    } else if (count > 0 && outcome.isLoss() && outcome != Outcome.FAILED) {
      notices.dropped(outcome, count);
    }
  }
}
