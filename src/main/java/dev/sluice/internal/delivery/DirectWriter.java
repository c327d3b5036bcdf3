package dev.sluice.internal.delivery;

import dev.sluice.internal.Waits;
import dev.sluice.internal.accounts.Accounts;
import dev.sluice.internal.accounts.Outcome;
import dev.sluice.internal.event.CallState;
import dev.sluice.internal.event.FrozenEvent;
import dev.sluice.internal.queue.PendingBatch;
import dev.sluice.internal.status.StatusLog;
import dev.sluice.spi.Level;
import dev.sluice.spi.LogEvent;
import dev.sluice.spi.Utf8Buffer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Writes on the calling thread: for {@code async: false}, and for events that come after the exit
 * has drained the queue.
 */
final class DirectWriter implements PendingBatch.Listener {
  private final GuardedAppender destination;
  private final StallPolicy patience;
  private final DropNotices drops;
  private final Accounts accounts;
  private final Backoff backoff = new Backoff();

  /** Guarded by the destination's turn. */
  private final PendingBatch batch = new PendingBatch(1, this);

  DirectWriter(
      GuardedAppender destination, StallPolicy patience, DropNotices drops, Accounts accounts) {
    this.destination = destination;
    this.patience = patience;
    this.drops = drops;
    this.accounts = accounts;
  }

  /**
   * Writes, fails or drops the event. Returns false, having done none of these, if the appender is
   * closed.
   */
  boolean write(LogEvent event, @Nullable FrozenEvent fields, Utf8Buffer line, CallState call) {
    // A thread inside another appender holds that one's turn, so it must not wait without bound for
    // this one.
    boolean nested = call.writingTo() != null;
    while (true) {
      Outcome refusal = takeTurn(nested);
      if (refusal == null) {
        List<Runnable> rescues = List.of();
        try {
          if (destination.isClosed()) {
            return false;
          }
          if (attempt(event, fields, line, call)) {
            rescues = batch.takeRescues();
            return true;
          }
        } finally {
          batch.clear();
          destination.endTurn();
          for (int i = 0; i < rescues.size(); i++) {
            rescues.get(i).run();
          }
        }
        refusal =
            nested || FrozenEvent.rescueOf(event) != null
                ? Outcome.DOWN
                : patience.persist(this::pauseIsOver, accounts);
      }
      if (refusal != null) {
        drops.lose(refusal, event);
        return true;
      }
    }
  }

  private @Nullable Outcome takeTurn(boolean nested) {
    if (destination.tryTurn()) {
      return null;
    }
    if (nested) {
      return destination.awaitTurn(StallPolicy.LOOK_NANOS) ? null : Outcome.RECURSION;
    }
    return patience.persist(() -> destination.awaitTurn(StallPolicy.LOOK_NANOS), accounts);
  }

  private boolean attempt(
      LogEvent event, @Nullable FrozenEvent fields, Utf8Buffer line, CallState call) {
    if (destination.isDown() && backoff.remainingNanos() > 0) {
      return false;
    }
    batch.begin(line.reserve(0), 0);
    batch.add(line.length(), event.level(), event.epochMillis(), fields);
    // An interruptible channel would close itself on seeing the flag.
    boolean interrupted = Thread.interrupted();
    destination.write(batch, call);
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
    if (batch.isSettled()) {
      backoff.reset();
    } else {
      backoff.failed();
    }
    return batch.isSettled();
  }

  private boolean pauseIsOver() {
    Waits.pause(Math.min(backoff.remainingNanos(), StallPolicy.LOOK_NANOS));
    return backoff.remainingNanos() <= 0;
  }

  @Override
  public void settled(int written, int failed) {
    accounts.acceptUnqueued();
    accounts.settle(destination.spools() ? 0 : written, failed);
    destination.advance();
  }

  @Override
  public void rejected(Throwable reason) {
    StatusLog.report(
        Level.ERROR, destination.source(), "an event was refused, and counts as failed", reason);
  }
}
