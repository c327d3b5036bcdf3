package dev.sluice.internal;

import java.time.Clock;
import java.time.Duration;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/**
 * Sluice's daemon threads. They start when first needed, and none wakes while there is nothing to
 * do.
 */
public final class Background {
  private Background() {}

  /** Makes an unstarted daemon thread that inherits nothing from its maker. */
  public static Thread thread(String name, Runnable work) {
    Thread thread = new Thread(null, work, "sluice-" + name, 0, false);
    thread.setDaemon(true);
    return thread;
  }

  /** Runs work that may block, on a thread of its own. */
  public static void run(Runnable work) {
    StackRoom.require();
    synchronized (Pools.WORKERS) {
      Pools.WORKERS.execute(work);
    }
  }

  /** Runs work that may block after a delay, unless the result is cancelled first. */
  public static Future<?> after(Duration delay, Runnable work) {
    StackRoom.require();
    synchronized (Pools.TIMER) {
      return Pools.TIMER.schedule(() -> run(work), delay.toMillis(), TimeUnit.MILLISECONDS);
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
   * Each is entered under its monitor. The locks inside are handed from one waiter to the next, and
   * a virtual thread that cannot get a carrier would hold up the pinned ones behind it.
   */
  private static final class Pools {
    static final ExecutorService WORKERS =
        Executors.newCachedThreadPool(work -> thread("task", work));
    static final ScheduledThreadPoolExecutor TIMER =
        new ScheduledThreadPoolExecutor(1, work -> thread("timer", work));

    static {
      TIMER.setRemoveOnCancelPolicy(true);
    }
  }
}
