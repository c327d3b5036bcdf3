package dev.sluice.internal.queue;

import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * How the one consumer of a queue waits, apart from the queue itself.
 *
 * <p>A napping consumer wakes by itself, so producers wake it only if it is urgent; that spares
 * them a system call for each event. A sleeping one is always woken. No signal is lost: a producer
 * changes the queue before it reads the state, and the consumer sets the state before it looks at
 * the queue.
 */
public final class IdleStrategy {
  private static final int AWAKE = 0;
  private static final int NAPPING = 1;
  private static final int ASLEEP = 2;

  private volatile int state;
  private volatile @Nullable Thread consumer;

  /** Called by a producer after it has changed the queue. An urgent signal ends a nap too. */
  public void signal(boolean urgent) {
    if (state >= (urgent ? NAPPING : ASLEEP)) {
      state = AWAKE;
      try {
        LockSupport.unpark(consumer);
      } catch (Throwable overflow) {
        // The next producer must try again.
        state = ASLEEP;
      }
    }
  }

  /** Waits for the time or an urgent signal, unless there is urgent work. It may return early. */
  public void nap(long nanos, BooleanSupplier urgentWork) {
    rest(NAPPING, nanos, urgentWork);
  }

  /**
   * Waits for any signal, unless there is work already. It may return early.
   *
   * @param nanos the longest wait; 0 for no limit
   */
  public void sleep(long nanos, BooleanSupplier anyWork) {
    rest(ASLEEP, nanos, anyWork);
  }

  private void rest(int resting, long nanos, BooleanSupplier work) {
    consumer = Thread.currentThread();
    state = resting;
    if (!work.getAsBoolean()) {
      if (nanos == 0) {
        LockSupport.park(this);
      } else {
        LockSupport.parkNanos(this, nanos);
      }
    }
    state = AWAKE;
  }
}
