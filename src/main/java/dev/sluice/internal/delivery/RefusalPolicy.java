package dev.sluice.internal.delivery;

import dev.sluice.internal.queue.PendingBatch;
import dev.sluice.spi.DestinationDownException;
import dev.sluice.spi.RefusedException;
import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether an event that was refused alone is at fault, or its destination. It fails only if
 * a later event gets through, the witness, and it is then refused again. An earlier one would prove
 * nothing: a table whose partitions end at midnight takes all events up to some point.
 */
final class RefusalPolicy {
  /** Sends a batch of one event, which is settled afterwards unless it was refused. */
  @FunctionalInterface
  interface SampleSender {
    void send(PendingBatch sample) throws IOException;
  }

  /** How soon to offer a batch again that is undecided. */
  static final long RECHECK_NANOS = TimeUnit.MILLISECONDS.toNanos(50);

  /** How long an event waits for a witness that is not in sight. */
  private static final Duration PATIENCE = Duration.ofSeconds(15);

  /** How often an unclear refusal must come in a row: before a split, and after a witness. */
  private static final int REPEATS_TO_SPLIT = 3;

  private static final int REPEATS_TO_FAIL = 6;

  /** Bounds the loss where a destination that refuses all events lets one through by chance. */
  private static final int FAILURES_PER_WITNESS = 100;

  private final Clock clock;
  private final SampleSender sender;
  private final Backoff pause = new Backoff();

  /** Whether the destination took the last event that has left. */
  private boolean tookLast;

  private int repeats;
  private int failuresLeft;
  private boolean searchedInVain;
  private boolean awaitsWitness;

  /** When the oldest event was first refused alone. */
  private @Nullable Instant refusedAt;

  RefusalPolicy(Clock clock, SampleSender sender) {
    this.clock = clock;
    this.sender = sender;
  }

  void noteDelivery() {
    tookLast = true;
    repeats = 0;
    searchedInVain = false;
    awaitsWitness = false;
    refusedAt = null;
    pause.record(true);
  }

  void noteWitness() {
    noteDelivery();
    failuresLeft = FAILURES_PER_WITNESS;
  }

  void noteOutage() {
    failuresLeft = 0;
    awaitsWitness = false;
  }

  /** Whether sending the oldest event again would show nothing new yet. */
  boolean isPausing(WaitingEvents waiting) {
    return awaitsWitness
        ? waiting.depth() == 1 && !waiting.isEnding() && !isOverdue()
        : repeats > 0 && !pause.isOver();
  }

  /** Whether a refusal may yet pass by itself, so that the same events should be sent again. */
  boolean awaitsRepeat(RefusedException refusal) {
    return awaits(REPEATS_TO_SPLIT, refusal);
  }

  /**
   * Fails the batch's next event, or keeps it for another try.
   *
   * @return whether to go on without a pause
   * @throws DestinationDownException if no other event gets through either
   */
  boolean decide(PendingBatch batch, RefusedException refusal, WaitingEvents waiting)
      throws IOException {
    refusedAt = refusedAt == null ? clock.instant() : refusedAt;
    awaitsWitness = false;
    if (failuresLeft > 0 && !waiting.early().isEmpty()) {
      if (awaits(REPEATS_TO_FAIL, refusal)) {
        return false;
      }
      failuresLeft--;
      fail(batch, refusal);
      return true;
    }
    // A rescue is better than a wait.
    boolean onlyOne = waiting.depth() == 1 && !batch.nextHasRescue();
    if (findsWitness(waiting)) {
      noteWitness();
      return true;
    }
    if (onlyOne && tookLast && !refusal.isUnclear()) {
      awaitsWitness = !isOverdue() && !waiting.isEnding();
      if (!awaitsWitness) {
        fail(batch, refusal);
      }
      return !awaitsWitness;
    }
    if (isOverdue() && waiting.keepsOthersOut()) {
      // A queue full of events at fault would never let a witness in.
      batch.failNext(refusal);
    }
    throw new DestinationDownException(
        refusal.getMessage() + "; no other event has got through either, so they wait", null);
  }

  private boolean awaits(int wanted, RefusedException refusal) {
    if (!refusal.isUnclear() || repeats + 1 >= wanted) {
      return false;
    }
    repeats++;
    pause.record(false);
    return true;
  }

  private void fail(PendingBatch batch, RefusedException refusal) {
    batch.failNext(refusal);
    tookLast = false;
    refusedAt = null;
  }

  private boolean isOverdue() {
    return refusedAt != null && !clock.instant().isBefore(refusedAt.plus(PATIENCE));
  }

  /**
   * Looks at the nearest events first, since the witness arrives out of its turn. While the
   * destination stays down, it gets only two more events with each try.
   */
  private boolean findsWitness(WaitingEvents waiting) throws IOException {
    long newest = waiting.depth() - 1;
    if (newest < 1) {
      return false;
    }
    long[] places =
        searchedInVain
            ? new long[] {ThreadLocalRandom.current().nextLong(newest) + 1, newest}
            : LongStream.iterate(1, place -> place < 2 * newest, place -> 2 * place).toArray();
    searchedInVain = true;
    for (long place : places) {
      if (getsThrough(Math.min(place, newest), waiting)) {
        return true;
      }
    }
    return false;
  }

  private boolean getsThrough(long place, WaitingEvents waiting) throws IOException {
    PendingBatch sample = new PendingBatch(1, (written, failed) -> {});
    waiting.sample(place, sample);
    if (sample.size() == 0 || waiting.early().has(sample, 0)) {
      return false;
    }
    sender.send(sample);
    Throwable failure = sample.takeRefusals().stream().findFirst().orElse(null);
    if (sample.isSettled()) {
      waiting.early().add(sample, 0, failure);
    }
    return sample.isSettled() && failure == null;
  }
}
