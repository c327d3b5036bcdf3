package dev.sluice.internal.event;

import org.jspecify.annotations.Nullable;

/** What Sluice keeps for one thread. Only that thread touches it. */
public final class CallState {
  /** How deeply log calls may nest, through {@code toString} for one. */
  public static final int MAX_DEPTH = 8;

  /** Room for a line with a stack trace of the usual length. */
  private static final int OWN_LINE_BYTES = 4096;

  // These two are fields, so that a call that has no stack left can still put them back.

  /** How many log calls the thread is inside. */
  public int depth;

  /** The appender that the thread is inside, if any. */
  public @Nullable Object writingTo;

  private final Mdc mdc = new Mdc();

  /** There may be millions of virtual threads, so they borrow buffers rather than own them. */
  private final @Nullable LiveEvent own;

  private final int spareSlot = (int) Thread.currentThread().getId();
  private boolean ownIsClear = true;

  CallState(boolean virtual) {
    own = virtual ? null : new LiveEvent(OWN_LINE_BYTES);
  }

  /** The calling thread's state. */
  public static CallState current() {
    return ThreadStates.current();
  }

  /** The thread's mapped diagnostic context. */
  public Mdc mdc() {
    return mdc;
  }

  /** Lends an event, and raises {@link #depth}; returns null if calls are nested too deeply. */
  public @Nullable LiveEvent begin() {
    if (depth == MAX_DEPTH) {
      return null;
    }
    LiveEvent event = depth == 0 && own != null ? own : SpareEvents.take(spareSlot);
    if (event == own) {
      if (!ownIsClear) {
        event.clear();
      }
      ownIsClear = false;
    }
    depth++;
    return event;
  }

  /** Takes back what {@link #begin} lent. The caller puts {@link #depth} back, come what may. */
  public void end(LiveEvent event) {
    event.clear();
    if (event == own) {
      ownIsClear = true;
    } else {
      SpareEvents.give(spareSlot, event);
    }
  }
}
