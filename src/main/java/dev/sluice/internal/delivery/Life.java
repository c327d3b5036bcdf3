package dev.sluice.internal.delivery;

/** Where a running appender is in its life. */
public enum Life {
  /** It takes events. They wait until the appenders that it replaces have closed. */
  RUNNING,
  /** Another has taken its place at the same destination, and waits for it to write what it has. */
  REPLACED,
  /** It is on its way out, and gives its events up if its destination is down. */
  STOPPING,
  /** It could not write what it had, and drops whatever still comes. */
  ABANDONED,
  /** The JVM is exiting. The queue is empty, and callers write their own events. */
  EXITED,
  /** No call to the appender follows. */
  CLOSED;

  /** Whether this stage is the other, or comes after it. */
  public boolean hasReached(Life other) {
    return compareTo(other) >= 0;
  }
}
