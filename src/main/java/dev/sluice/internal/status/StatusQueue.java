package dev.sluice.internal.status;

import dev.sluice.internal.Background;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * Runs the status log's deliveries in order, on a thread that exists only while there are some. Its
 * one lock is a monitor that is never held while anything is printed, so no reporter waits.
 */
final class StatusQueue {
  private static final int MAX_WAITING = 1024;

  private final Deque<Runnable> waiting = new ArrayDeque<>();
  private boolean running;

  /** Returns false if there is no room. */
  synchronized boolean offer(Runnable delivery) {
    if (waiting.size() == MAX_WAITING) {
      return false;
    }
    if (!running) {
      Background.thread("status", this::run).start();
      running = true;
    }
    return waiting.add(delivery);
  }

  synchronized boolean isIdle() {
    return !running;
  }

  private synchronized @Nullable Runnable next() {
    Runnable next = waiting.poll();
    running = next != null;
    return next;
  }

  private void run() {
    for (Runnable delivery = next(); delivery != null; delivery = next()) {
      try {
        delivery.run();
      } catch (Throwable unprintable) {
        // There is nowhere left to say so.
      }
    }
  }
}
