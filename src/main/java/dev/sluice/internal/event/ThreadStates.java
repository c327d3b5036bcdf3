package dev.sluice.internal.event;

import dev.sluice.internal.JvmOwnership;
import java.lang.ref.WeakReference;
import java.util.Map;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/** Finds the calling thread's {@link CallState}. */
final class ThreadStates {
  /**
   * Holds the state itself, or a weak reference to it. A container's threads outlive an
   * application, and a value or a subclass of ours in their maps would keep its class loader alive.
   */
  private static final ThreadLocal<@Nullable Object> HELD = new ThreadLocal<>();

  /** Keeps the states that their threads hold weakly. */
  private static final Map<Thread, CallState> KEPT = new WeakHashMap<>();

  private ThreadStates() {}

  static CallState current() {
    Object held = HELD.get();
    if (held instanceof CallState state) {
      return state;
    }
    return held instanceof WeakReference<?> weak && weak.get() instanceof CallState state
        ? state
        : add();
  }

  private static CallState add() {
    boolean virtual = isVirtual(Thread.currentThread());
    CallState state = new CallState(virtual);
    if (virtual || JvmOwnership.OWNS_JVM) {
      HELD.set(state);
    } else {
      synchronized (KEPT) {
        KEPT.put(Thread.currentThread(), state);
      }
      HELD.set(new WeakReference<>(state));
    }
    return state;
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
