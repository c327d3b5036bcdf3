package dev.sluice.internal.queue;

/** The answer of a queue to an event. */
public enum Offer {
  TAKEN,
  /** Taken, and the queue is more than half full. */
  TAKEN_HALF_FULL,
  FULL,
  CLOSED;

  /** Whether the event is in the queue. */
  public boolean isTaken() {
    return this == TAKEN || this == TAKEN_HALF_FULL;
  }
}
