package dev.sluice.filter;

import dev.sluice.internal.Background;
import dev.sluice.internal.delivery.Wiring;
import dev.sluice.spi.BuildContext;
import dev.sluice.spi.Filter;
import dev.sluice.spi.Level;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.ReentrantLock;

/** A filter that counts events and holds some back, and later says how many. */
abstract class SummarisingFilter implements Filter {
  final ReentrantLock lock = new ReentrantLock();
  private final BuildContext context;

  /** Guarded by the lock. */
  private boolean scheduled;

  SummarisingFilter(BuildContext context) {
    this.context = context;
    Wiring.of(context).beforeStop(() -> tell(Long.MAX_VALUE));
  }

  /** A line for the log. */
  record Summary(Level level, String logger, String message) {}

  /**
   * Under the lock: adds the summaries that are due by this time, and returns when the next is, or
   * {@link Long#MAX_VALUE}.
   */
  abstract long collect(long now, List<Summary> due);

  /**
   * Under the lock: sees to it that {@link #collect} is called at this time, if no call is planned
   * yet.
   */
  final void collectAt(long deadline) {
    if (!scheduled && deadline != Long.MAX_VALUE) {
      scheduled = true;
      var unused = Background.around(context.clock(), deadline, this::wake);
    }
  }

  final void announce(List<Summary> summaries) {
    summaries.forEach(
        summary ->
            Wiring.of(context).announce(summary.level(), summary.logger(), summary.message()));
  }

  private void wake() {
    lock.lock();
    try {
      scheduled = false;
    } finally {
      lock.unlock();
    }
    tell(context.clock().millis());
  }

  private void tell(long now) {
    List<Summary> due = new ArrayList<>();
    lock.lock();
    try {
      collectAt(collect(now, due));
    } finally {
      lock.unlock();
    }
    announce(due);
  }

  @Override
  public final boolean isStateful() {
    return true;
  }
}
