package dev.sluice.internal.queue;

import dev.sluice.internal.event.FrozenEvent;
import org.jspecify.annotations.Nullable;

/** What travels beside a ring's bytes: a line too long for them, or the event's fields. */
final class Parcel {
  final byte @Nullable [] largeLine;
  final @Nullable FrozenEvent fields;
  final long weight;

  /** Whether its weight counts towards the queue's bound. Set before it is published. */
  boolean charged;

  Parcel(byte @Nullable [] largeLine, @Nullable FrozenEvent fields, long weight) {
    this.largeLine = largeLine;
    this.fields = fields;
    this.weight = weight;
  }
}
