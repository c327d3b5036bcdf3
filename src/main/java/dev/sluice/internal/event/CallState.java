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

  private final Mdc mdc = new Mdc();

  /** There may be millions of virtual threads, so they borrow buffers rather than own them. */
  private final @Nullable LiveEvent own =
      isVirtual(Thread.currentThread()) ? null : new LiveEvent(OWN_LINE_BYTES);

  private int depth;
  private @Nullable Object writingTo;

  private CallState() {}

  /** The calling thread's state. */
  public static CallState current() {
    return CURRENT.get();
  }

  /** The thread's mapped diagnostic context. */
  public Mdc mdc() {
    return mdc;
  }

  /**
   * Lends an event for one call, or null if calls are nested too deeply. Pair it with {@link #end}.
   */
  public @Nullable LiveEvent begin() {
    if (depth == MAX_DEPTH) {
      return null;
    }

    LiveEvent event = depth == 0 && own != null ? own : SpareEvents.take();
    depth++;
    return event;
  }

  /** Takes back what {@link #begin} lent. */
  public void end(LiveEvent event) {
    depth--;
    event.clear();
    if (event != own) {
      SpareEvents.give(event);
    }
  }

  /** The destination whose appender this thread is inside of, if any. */
  public @Nullable Object writingTo() {
    return writingTo;
  }

  /** Notes that the thread enters an appender, or with the earlier value that it leaves. */
  public void setWritingTo(@Nullable Object destination) {
    writingTo = destination;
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
