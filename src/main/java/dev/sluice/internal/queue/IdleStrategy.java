package dev.sluice.internal.queue;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * How the one consumer of a queue waits, apart from the queue itself.
 *
 * <p>A napping consumer wakes by itself, so producers ring only if it is urgent; that spares them a
 * system call for each event. A sleeping one is always rung. No ring is lost: a producer changes
 * the queue before it reads the state, and the consumer sets the state before it looks at the
 * queue.
 */
public final class IdleStrategy {
  private static final int AWAKE = 0;
  private static final int NAPPING = 1;
  private static final int ASLEEP = 2;

  private final AtomicInteger state = new AtomicInteger();
  private volatile @Nullable Thread consumer;

  /**
   * Called by a producer after it has changed the queue.
   *
   * @param urgency 1 to end a nap too, else 0; a number, so that the hot path has one branch here
   */
  public void ring(int urgency) {
    if (state.get() + urgency >= ASLEEP) {
      wake();
    }
  }

  private void wake() {
    state.set(AWAKE);
    LockSupport.unpark(consumer);
  }

  /**
   * Waits for the time, or for an urgent ring, unless there is urgent work already. It may return
   * early.
   */
  public void nap(long nanos, BooleanSupplier urgentWork) {
    if (announce(NAPPING, urgentWork)) {
      LockSupport.parkNanos(this, nanos);
    }
    state.set(AWAKE);
  }

  /** Waits for any ring, unless there is work already. It may return early. */
  public void sleep(BooleanSupplier anyWork) {
    if (announce(ASLEEP, anyWork)) {
      LockSupport.park(this);
    }
    state.set(AWAKE);
  }

  private boolean announce(int resting, BooleanSupplier work) {
    consumer = Thread.currentThread();
    state.set(resting);
    return !work.getAsBoolean();
  }
}
