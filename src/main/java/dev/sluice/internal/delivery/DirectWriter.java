package dev.sluice.internal.delivery;

import static java.util.Objects.requireNonNull;

import dev.sluice.internal.StackRoom;
import dev.sluice.internal.Waits;
import dev.sluice.internal.accounts.Outcome;
import dev.sluice.internal.accounts.Settlement;
import dev.sluice.internal.event.CallState;
import dev.sluice.internal.event.FrozenEvent;
import dev.sluice.internal.queue.PendingBatch;
import dev.sluice.spi.LogEvent;
import dev.sluice.spi.Utf8Buffer;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Writes on the calling thread: for {@code async: false}, and once a queue has been drained. */
public final class DirectWriter {
  /** How long a thread waits that holds the permit of another appender. */
  private static final long NESTED_NANOS = TimeUnit.MILLISECONDS.toNanos(20);

  private final GuardedAppender appender;
  private final StallPolicy stalls;
  private final Settlement settlement;
  private final Backoff backoff = new Backoff();

  /** Guarded by the permit. */
  private final PendingBatch batch = new PendingBatch(1, this::settled);

  public DirectWriter(GuardedAppender appender, StallPolicy stalls, Settlement settlement) {
    this.appender = appender;
    this.stalls = stalls;
    this.settlement = settlement;
  }

  /** Settles the event. Returns false, having done nothing, if the appender is closed. */
  public boolean write(
      LogEvent event, @Nullable FrozenEvent fields, Utf8Buffer line, CallState call) {
    WritePermit permit = appender.permit;
    boolean nested = call.writingTo != null;
    Outcome refusal = appender.life() == Life.ABANDONED ? Outcome.SHUTDOWN : null;
    while (refusal == null && (permit.tryAcquire() || (refusal = awaitPermit(nested)) == null)) {
      List<Runnable> rescues;
      try {
        if (appender.life() == Life.CLOSED) {
          return false;
        }
        rescues = attempt(event, fields, line, call);
      } finally {
        permit.taken = 0;
        permit.wakeNext();
      }
      if (rescues != null) {
        settlement.rescue(rescues);
        return true;
      }
      refusal = nested || FrozenEvent.rescueOf(event) != null ? Outcome.DOWN : stalls.refusal();
      if (refusal == null) {
        refusal = stalls.await(() -> backoff.isOver() || appender.life() == Life.CLOSED);
      }
    }
    settlement.settle(requireNonNull(refusal), event);
    return true;
  }

  /** Returns null once this thread has the permit, else why it gave up. */
  private @Nullable Outcome awaitPermit(boolean nested) {
    StackRoom.require();
    WritePermit permit = appender.permit;
    try {
      if (nested) {
        return Waits.until(permit::tryAcquire, NESTED_NANOS) ? null : Outcome.RECURSION;
      }
      Outcome refusal = stalls.refusal();
      return refusal != null ? refusal : stalls.await(permit::tryAcquireOrEnlist);
    } finally {
      permit.stopWaiting();
    }
  }

  /** Returns the rescues to run if the event is settled, and null if the destination is down. */
  private @Nullable List<Runnable> attempt(
      LogEvent event, @Nullable FrozenEvent fields, Utf8Buffer line, CallState call) {
    if (appender.isDown() && !backoff.isOver()) {
      return null;
    }
    batch.hold(line, event, fields);
    // An interruptible channel would close itself on seeing the flag.
    boolean interrupted = Thread.interrupted();
    try {
      appender.write(batch, null, call);
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
    boolean settled = batch.isSettled();
    backoff.record(settled);
    batch.clear();
    return settled ? batch.takeRescues() : null;
  }

  private void settled(int taken, int failed) {
    settlement.settleBatch(taken, failed, false, appender.spool());
    appender.noteProgress();
  }
}
