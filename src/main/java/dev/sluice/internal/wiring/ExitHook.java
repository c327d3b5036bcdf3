package dev.sluice.internal.wiring;

import org.jspecify.annotations.Nullable;

/** The JVM's shutdown hook that drains the queues. Used under {@link Lifecycle}'s lock. */
final class ExitHook {
  private final Runnable work;
  private @Nullable Thread added;

  ExitHook(Runnable work) {
    this.work = work;
  }

  /** Returns false if it is too late, as the JVM is exiting. */
  boolean add() {
    try {
      if (added == null) {
        Thread hook = new Thread(work, "sluice-exit");
        Runtime.getRuntime().addShutdownHook(hook);
        added = hook;
      }
      return true;
    } catch (IllegalStateException exiting) {
      return false;
    }
  }

  /** Returns false if it is too late, as the JVM is exiting. */
  boolean remove() {
    try {
      Runtime.getRuntime().removeShutdownHook(added != null ? added : new Thread("never added"));
      added = null;
      return true;
    } catch (IllegalStateException exiting) {
      return false;
    }
  }
}
