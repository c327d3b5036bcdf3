package dev.sluice.internal.delivery;

import dev.sluice.internal.accounts.Settlement;
import dev.sluice.internal.accounts.SpoolShares;
import dev.sluice.internal.queue.EventQueue;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * A queue with the settlement of the appender that filled it. Its events are counted there,
 * whichever writer delivers them.
 */
public final class Backlog {
  final EventQueue queue;
  private final Settlement settlement;

  /** How many events are settled and have had their rescues run. */
  private final AtomicLong passed = new AtomicLong();

  private volatile boolean abandoned;

  public Backlog(EventQueue queue, Settlement settlement) {
    this.queue = queue;
    this.settlement = settlement;
    settlement.accounts().attach(queue);
  }

  /** Tests whether the events that have entered by now have passed. */
  BooleanSupplier mark() {
    long position = queue.mark();
    return () -> passed.get() >= position;
  }

  /** Settles and frees the oldest events, unless they were given up while they were written. */
  void settle(int taken, int failed, @Nullable SpoolShares spool) {
    synchronized (queue) {
      if (!abandoned) {
        settlement.settleBatch(taken, failed, true, spool);
        queue.release(taken + failed);
      } else if (spool != null) {
        // They are counted as dropped, and yet the spool will deliver them.
        settlement.settleBatch(taken, 0, false, spool);
      }
    }
  }

  /** Runs the rescues of settled events, and only then lets a flush count them as passed. */
  void pass(List<Runnable> rescues) {
    long settled;
    synchronized (queue) {
      settled = abandoned ? 0 : queue.released();
    }
    settlement.rescue(rescues);
    passed.accumulateAndGet(settled, Math::max);
  }

  /** Closes the queue, and drops what is left in it. */
  void end() {
    List<Runnable> rescues;
    int left;
    synchronized (queue) {
      if (abandoned) {
        return;
      }
      abandoned = true;
      queue.close();
      left = queue.depth();
      if (left > 0) {
        settlement.settleAbandoned(left);
      }
      rescues = queue.clear();
    }
    settlement.accounts().detach(queue);
    settlement.rescue(rescues);
    passed.set(Long.MAX_VALUE);
  }
}
