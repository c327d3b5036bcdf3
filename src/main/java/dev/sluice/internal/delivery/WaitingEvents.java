package dev.sluice.internal.delivery;

import dev.sluice.internal.queue.PendingBatch;
import java.io.IOException;

/** The events of a queue or spool that are not yet settled. Only its writer uses this. */
interface WaitingEvents {
  /** How many there are, with those of the batch under way. */
  long depth();

  /** Fills a batch with the event at about this place, or leaves it empty. The oldest is at 0. */
  void sample(long index, PendingBatch into) throws IOException;

  /** Whether new events are dropped for want of room, until one of these leaves. */
  boolean keepsOthersOut();

  /** Whether what is left unsettled is about to be dropped. */
  boolean isEnding();

  /** Those of them that have been sent out of their turn. */
  EarlyOutcomes early();
}
