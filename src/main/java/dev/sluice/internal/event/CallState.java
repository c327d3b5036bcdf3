package dev.sluice.internal.event;

import org.jspecify.annotations.Nullable;

/** What Sluice keeps for one thread. Only that thread touches it, and nothing else refers to it. */
public final class CallState {
  /** How deeply log calls may nest, through {@code toString} for one. */
  public static final int MAX_DEPTH = 8;

  /** Room for a line with a stack trace of the usual length. */
  private static final int OWN_LINE_BYTES = 4096;

  private static final ThreadLocal<CallState> CURRENT =
      new ThreadLocal<>() {
        @Override
        protected CallState initialValue() {
          return new CallState();
        }
      };

  // These two are fields, so that a call that has no stack left can still put them back.

  /** How many log calls the thread is inside. */
  public int depth;

  /** The appender that the thread is inside, if any. */
  public @Nullable Object writingTo;

  private final Mdc mdc = new Mdc();

  /** There may be millions of virtual threads, so they borrow buffers rather than own them. */
  private final @Nullable LiveEvent own =
      isVirtual(Thread.currentThread()) ? null : new LiveEvent(OWN_LINE_BYTES);

  private boolean ownIsClear = true;

  private CallState() {}

  /** The calling thread's state. */
  public static CallState current() {
    return CURRENT.get();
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
    LiveEvent event = depth == 0 && own != null ? own : SpareEvents.take();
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
      SpareEvents.give(event);
    }
  }

  /**
   * {@code Thread.isVirtual} is newer than Java 17; this common superclass of virtual threads is
   * not public.
   */
  private static boolean isVirtual(Thread thread) {
    Class<?> parent = thread.getClass().getSuperclass();
    return parent != null && parent.getName().equals("java.lang.BaseVirtualThread");
  }
}
