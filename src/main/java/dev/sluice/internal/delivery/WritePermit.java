package dev.sluice.internal.delivery;

import dev.sluice.internal.Waits;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicIntegerFieldUpdater;
import java.util.concurrent.locks.LockSupport;

/**
 * The right to call an appender, which one thread has at a time. Unlike the JDK's locks it can be
 * given back without calling a method, and so at the very end of a stack.
 */
final class WritePermit {
  private static final AtomicIntegerFieldUpdater<WritePermit> TAKEN =
      AtomicIntegerFieldUpdater.newUpdater(WritePermit.class, "taken");

  /** 1 until the appender is open. A holder may write 0 here, and then call {@link #wakeNext}. */
  volatile int taken = 1;

  private final Set<Thread> waiting = new LinkedHashSet<>();
  private volatile boolean contended;

  boolean tryAcquire() {
    return TAKEN.compareAndSet(this, 0, 1);
  }

  /** Tries, and on failure asks to be woken. Call {@link #stopWaiting} afterwards either way. */
  boolean tryAcquireOrEnlist() {
    if (tryAcquire()) {
      return true;
    }
    synchronized (waiting) {
      waiting.add(Thread.currentThread());
      contended = true;
    }
    return tryAcquire();
  }

  void stopWaiting() {
    synchronized (waiting) {
      waiting.remove(Thread.currentThread());
      contended = !waiting.isEmpty();
    }
  }

  /** Waits without a limit. For Sluice's own threads. */
  void acquire() {
    while (!tryAcquireOrEnlist()) {
      // The wake-up may have gone to a caller that has given up.
      Waits.park(this, TimeUnit.MILLISECONDS.toNanos(100));
    }
    stopWaiting();
  }

  void release() {
    taken = 0;
    wakeNext();
  }

  void wakeNext() {
    if (contended) {
      Thread next;
      synchronized (waiting) {
        next = waiting.isEmpty() ? null : waiting.iterator().next();
        waiting.remove(next);
      }
      LockSupport.unpark(next);
    }
  }
}
