package dev.sluice.internal.delivery;

import dev.sluice.internal.queue.PendingBatch;
import java.util.List;

/** What waits in the queues of one writer, oldest queue first. */
record QueuedEvents(List<Backlog> backlogs, GuardedAppender appender, EarlyOutcomes early)
    implements WaitingEvents {
  @Override
  public long depth() {
    return backlogs.stream().mapToLong(backlog -> backlog.queue.depth()).sum();
  }

  @Override
  public void sample(long index, PendingBatch into) {
    long left = index;
    for (Backlog backlog : backlogs) {
      int depth = backlog.queue.depth();
      if (left < depth) {
        backlog.queue.sample((int) left, into);
        return;
      }
      left -= depth;
    }
  }

  @Override
  public boolean keepsOthersOut() {
    return !appender.keepsEverything()
        && backlogs.stream().anyMatch(backlog -> backlog.queue.hasRefusedSinceRelease());
  }

  @Override
  public boolean isEnding() {
    return appender.life() == Life.STOPPING;
  }
}
