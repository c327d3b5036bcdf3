package dev.sluice.internal;

import java.time.Clock;
import java.time.Duration;
import java.util.Collections;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Sluice's daemon threads. They start when first needed, none wakes while there is nothing to do,
 * and a close ends them all.
 */
public final class Background {
  private static final long STOP_NANOS = TimeUnit.SECONDS.toNanos(1);

  /**
   * Guards both fields, and the way into the pools. The locks inside those are handed from one
   * waiter to the next, and a virtual thread that cannot get a carrier would hold up the pinned
   * ones behind it.
   */
  private static final Object LOCK = new Object();

  private static final Set<Thread> THREADS = Collections.newSetFromMap(new WeakHashMap<>());
  private static @Nullable Pools pools;

  private Background() {}

  /** Makes an unstarted daemon thread that inherits no thread-local value from its maker. */
  public static Thread thread(String name, Runnable work) {
    Thread thread = new Thread(null, work, "sluice-" + name, 0, false);
    thread.setDaemon(true);
    synchronized (LOCK) {
      THREADS.add(thread);
    }
    return thread;
  }

  /** Runs work that may block, on a thread of its own. */
  public static void run(Runnable work) {
    StackRoom.require();
    synchronized (LOCK) {
      pools().workers.execute(work);
    }
  }

  /** Runs work that may block after a delay, unless the result is cancelled first. */
  public static Future<?> after(Duration delay, Runnable work) {
    StackRoom.require();
    synchronized (LOCK) {
      return pools().timer.schedule(() -> run(work), delay.toMillis(), TimeUnit.MILLISECONDS);
    }
  }

  /**
   * Runs work when a clock reaches a time, or sooner, so the work must look at the clock. The
   * system's can be set, and the machine can sleep, so a wait for it is a minute at most. Any other
   * clock may jump at any moment.
   */
  public static Future<?> around(Clock clock, long epochMillis, Runnable work) {
    long longest = clock.equals(Clock.systemUTC()) ? 60_000 : 50;
    return after(
        Duration.ofMillis(Math.min(longest, Math.max(10, epochMillis - clock.millis()))), work);
  }

  /**
   * Cancels the work that is not yet due, and waits up to a second for all threads to end. Later
   * work starts new ones.
   */
  public static void stop() {
    var unused = Waits.until(Background::shutDown, STOP_NANOS);
  }

  /** Returns whether no other thread is left. Work that was under way may have made new pools. */
  private static boolean shutDown() {
    synchronized (LOCK) {
      if (pools != null) {
        pools.workers.shutdown();
        pools.timer.shutdown();
        pools = null;
      }
      return THREADS.stream().noneMatch(each -> each.isAlive() && each != Thread.currentThread());
    }
  }

  private static Pools pools() {
    if (pools == null) {
      pools = new Pools();
    }
    return pools;
  }

  private static final class Pools {
    final ExecutorService workers = Executors.newCachedThreadPool(work -> thread("task", work));
    final ScheduledThreadPoolExecutor timer =
        new ScheduledThreadPoolExecutor(1, work -> thread("timer", work));

    Pools() {
      timer.setRemoveOnCancelPolicy(true);
      timer.setExecuteExistingDelayedTasksAfterShutdownPolicy(false);
    }
  }
}
