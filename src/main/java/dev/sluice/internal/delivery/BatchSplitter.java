package dev.sluice.internal.delivery;

import dev.sluice.internal.queue.PendingBatch;
import dev.sluice.spi.Appender;
import dev.sluice.spi.DestinationDownException;
import dev.sluice.spi.RefusedException;
import java.io.IOException;
import java.time.Clock;
import org.jspecify.annotations.Nullable;

/**
 * Hands a batch to an appender in parts: within its limit, and halved after each refusal until the
 * oldest event stands alone. The {@link RefusalPolicy} then says what becomes of that event. Call
 * it only while holding the write permit.
 */
final class BatchSplitter {
  private static final int WHOLE = 1 << 20;

  private final Appender appender;
  private final BatchLimit limit;
  private final RefusalPolicy refusals;
  private final BatchPart part = new BatchPart();

  /** Stays empty, as a batch of one has nothing out of its turn. */
  private final EarlyOutcomes none = new EarlyOutcomes();

  private int mostEvents = WHOLE;

  BatchSplitter(Appender appender, BatchLimit limit, Clock clock) {
    this.appender = appender;
    this.limit = limit;
    refusals = new RefusalPolicy(clock, this::sendSample);
  }

  /** Sends the one event of a caller. It has no others to be compared with, and nowhere to wait. */
  void deliverAlone(PendingBatch batch) throws IOException {
    RefusedException refusal = send(batch, 1, none);
    if (refusal != null && refusal.isUnclear()) {
      throw new DestinationDownException(String.valueOf(refusal.getMessage()), null);
    } else if (refusal != null) {
      batch.failNext(refusal);
    }
  }

  /**
   * Settles the batch, or throws. It may also return with events left, which should come again
   * after a short pause: the destination is then not known to be down.
   */
  void deliver(PendingBatch batch, WaitingEvents waiting) throws IOException {
    EarlyOutcomes early = waiting.early();
    try {
      while (!batch.isSettled()) {
        if (early.settleNext(batch)) {
          refusals.noteDelivery();
        } else if (refusals.isPausing(waiting) || !sendNext(batch, waiting)) {
          return;
        }
      }
    } catch (DestinationDownException down) {
      refusals.noteOutage();
      throw down;
    }
    mostEvents = WHOLE;
    if (!early.isEmpty() && waiting.depth() == 0) {
      early.clear();
    }
  }

  /** Returns whether to go on without a pause. */
  private boolean sendNext(PendingBatch batch, WaitingEvents waiting) throws IOException {
    int before = batch.settled();
    RefusedException refusal = send(batch, nextCount(batch, waiting.early()), waiting.early());
    if (batch.settled() > before) {
      refusals.noteDelivery();
    }
    if (part.tookLater()) {
      refusals.noteWitness();
    }
    if (refusal == null) {
      mostEvents = Math.min(WHOLE, 2 * mostEvents);
      return true;
    }
    if (mostEvents == WHOLE && refusals.awaitsRepeat(refusal)) {
      return false;
    }
    int suspects = part.suspects();
    mostEvents = Math.max(1, suspects / 2);
    return suspects > 1 || refusals.decide(batch, refusal, waiting);
  }

  private int nextCount(PendingBatch batch, EarlyOutcomes early) {
    int first = batch.settled();
    int most = Math.min(batch.size() - first, Math.min(mostEvents, limit.events()));
    if (early.isEmpty() && batch.end(first + most - 1) - batch.start(first) <= limit.bytes()) {
      return most;
    }
    int count = 1;
    while (count < most
        && batch.end(first + count) - batch.start(first) <= limit.bytes()
        && !early.has(batch, first + count)) {
      count++;
    }
    return count;
  }

  private void sendSample(PendingBatch sample) throws IOException {
    var unused = send(sample, 1, none);
  }

  /** Returns the refusal of the oldest event that is left, if there is one. Other faults throw. */
  private @Nullable RefusedException send(PendingBatch batch, int count, EarlyOutcomes early)
      throws IOException {
    part.begin(batch, count);
    IOException fault = null;
    try {
      appender.write(part);
      part.markWritten(count);
    } catch (RefusedException refusal) {
      fault = refusal;
    } finally {
      IOException ofOldest = part.finish(early);
      fault = ofOldest != null ? ofOldest : fault;
    }
    if (fault instanceof DestinationDownException down) {
      throw down;
    }
    return fault instanceof RefusedException refusal && part.suspects() > 0 ? refusal : null;
  }
}
