package dev.sluice.internal.delivery;

import dev.sluice.internal.accounts.Accounts;
import dev.sluice.internal.accounts.Outcome;
import dev.sluice.internal.event.CallState;
import dev.sluice.internal.event.FrozenEvent;
import dev.sluice.internal.queue.EventRing;
import dev.sluice.spi.Level;
import dev.sluice.spi.LogEvent;
import dev.sluice.spi.Utf8Buffer;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** The callers' side of a queue: the rules for when it is full. */
final class QueueEntrance {
  private final EventRing ring;
  private final QueueWriter writer;
  private final QueuePolicy policy;
  private final StallPolicy patience;
  private final DropNotices drops;
  private final Accounts accounts;

  QueueEntrance(
      EventRing ring,
      QueueWriter writer,
      QueuePolicy policy,
      StallPolicy patience,
      DropNotices drops,
      Accounts accounts) {
    this.ring = ring;
    this.writer = writer;
    this.policy = policy;
    this.patience = patience;
    this.drops = drops;
    this.accounts = accounts;
  }

  /** Queues or drops the event. Returns false, having done neither, if the queue is closed. */
  boolean enter(LogEvent event, @Nullable FrozenEvent fields, Utf8Buffer line, CallState call) {
    boolean discardable = policy.discardingThreshold() > 0 && !event.level().isAtLeast(Level.WARN);
    EventRing.Offer outcome =
        offer(event, fields, line, discardable ? policy.discardingThreshold() : 1);
    if (outcome != EventRing.Offer.FULL) {
      return outcome != EventRing.Offer.CLOSED;
    }
    if (discardable) {
      drops.dropUnqueued(Outcome.DISCARDED);
    } else if (policy.neverBlock() || call.writingTo() != null) {
      // A thread inside an appender may be the very one that this queue is waiting for.
      drops.lose(Outcome.FULL, event);
    } else {
      return awaitRoom(event, fields, line);
    }
    return true;
  }

  private boolean awaitRoom(LogEvent event, @Nullable FrozenEvent fields, Utf8Buffer line) {
    EventRing.Offer[] outcome = {EventRing.Offer.FULL};
    BooleanSupplier attempt =
        () -> {
          outcome[0] = offer(event, fields, line, 1);
          return outcome[0] != EventRing.Offer.FULL;
        };
    Outcome refusal = patience.persist(() -> writer.tryOrAwaitRoom(attempt), accounts);
    if (refusal != null) {
      drops.lose(refusal, event);
    }
    return outcome[0] != EventRing.Offer.CLOSED;
  }

  private EventRing.Offer offer(
      LogEvent event, @Nullable FrozenEvent fields, Utf8Buffer line, int freeSlots) {
    EventRing.Offer outcome =
        ring.offer(line, event.level(), event.epochMillis(), fields, freeSlots);
    writer.nudge(outcome);
    return outcome;
  }
}
