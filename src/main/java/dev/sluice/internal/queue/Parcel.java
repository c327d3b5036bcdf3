package dev.sluice.internal.queue;

import dev.sluice.internal.event.FrozenEvent;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** What travels beside a page's bytes: a line too long for them, or the event's fields. */
final class Parcel {
  final byte @Nullable [] largeLine;
  final @Nullable FrozenEvent fields;

  private final long weight;
  private final AtomicLong queueWeight;

  /** Whether its weight counts towards the queue's bound. Set before it is published. */
  private boolean charged;

  Parcel(
      byte @Nullable [] largeLine,
      @Nullable FrozenEvent fields,
      long weight,
      AtomicLong queueWeight) {
    this.largeLine = largeLine;
    this.fields = fields;
    this.weight = weight;
    this.queueWeight = queueWeight;
  }

  void charge() {
    queueWeight.addAndGet(weight);
    charged = true;
  }

  void refund() {
    queueWeight.addAndGet(charged ? -weight : 0);
  }
}
