package dev.sluice.filter;

import dev.sluice.spi.BuildContext;
import dev.sluice.spi.Filter;
import dev.sluice.spi.Level;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/**
 * A filter that counts events and denies some, and later says how many. Its lock is a monitor,
 * which an error on a calling thread cannot leave held.
 */
abstract class SummarisingFilter implements Filter {
  final Object lock = new Object();

  private final BuildContext context;

  /** Guarded by the lock. */
  private boolean scheduled;

  SummarisingFilter(BuildContext context) {
    this.context = context;
    context.onStop(() -> announceDue(Long.MAX_VALUE));
  }

  /** A line for the log. */
  record Summary(Level level, String logger, String message) {}

  /**
   * Adds the summaries that are due by this time, and returns when the next is, or {@link
   * Long#MAX_VALUE}. Call it while holding the lock.
   */
  abstract long collect(long now, List<Summary> due);

  /**
   * Plans a call of {@link #collect} at this time, unless one is planned. Call it while holding the
   * lock.
   */
  final void collectAt(long deadline) {
    if (!scheduled && deadline != Long.MAX_VALUE) {
      context.schedule(Instant.ofEpochMilli(deadline), this::wake);
      scheduled = true;
    }
  }

  final void announce(List<Summary> summaries) {
    summaries.forEach(
        summary -> context.announce(summary.level(), summary.logger(), summary.message()));
  }

  private void wake() {
    synchronized (lock) {
      scheduled = false;
    }
    announceDue(context.clock().millis());
  }

  private void announceDue(long now) {
    List<Summary> due = new ArrayList<>();
    synchronized (lock) {
      collectAt(collect(now, due));
    }
    announce(due);
  }

  @Override
  public final boolean isStateful() {
    return true;
  }
}
