package dev.sluice.internal.queue;

/** The answer of a queue to an event. */
public enum Offer {
  TAKEN,
  /** Taken, and the queue is more than half full. */
  TAKEN_HALF_FULL,
  FULL,
  /** A ring is too small for it. The queue grows, so its callers never see this. */
  OUTGROWN,
  CLOSED;

  static final Offer[] ALL = values();

  /** Whether the event is in the queue. */
  public boolean isTaken() {
    return ordinal() <= TAKEN_HALF_FULL.ordinal();
  }

  /** For {@link IdleStrategy#signal}: 0 while the queue has plenty of room, else 1. */
  public int urgency() {
    return -ordinal() >>> 31;
  }
}
