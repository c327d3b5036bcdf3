package dev.sluice.internal.pipeline;

import static java.util.Objects.requireNonNull;

import dev.sluice.internal.Background;
import dev.sluice.internal.Waits;
import dev.sluice.internal.status.StatusLog;
import dev.sluice.spi.Level;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Stops one appender, in the background: it waits for all that can still send it events, drains its
 * queue and closes it. Each appender has a stop of its own, so none waits for an unrelated one, and
 * the order among them follows from their links.
 */
public final class AppenderStop {
  /** What an appender gets for new work even after the timeout, as when it is a fallback. */
  private static final long LEAST_NANOS = TimeUnit.SECONDS.toNanos(1);

  /** How long the queue of an appender that forwards stays open for calls that are under way. */
  private static final long FORWARDING_NANOS = TimeUnit.MILLISECONDS.toNanos(200);

  private final RunningAppender appender;
  private final Destination destination;
  private final boolean forwards;
  private final boolean identified;
  private volatile @Nullable StopRequest request;
  private volatile boolean awaited;
  private volatile boolean ended;

  /**
   * Prepares the stop.
   *
   * @param forwards whether the appender passes events on
   * @param identified whether it has declared its destination, so that a successor is known to
   *     write to the same
   */
  public AppenderStop(
      RunningAppender appender, Destination destination, boolean forwards, boolean identified) {
    this.appender = appender;
    this.destination = destination;
    this.forwards = forwards;
    this.identified = identified;
  }

  /** Begins the stop. Asking again can only make it more urgent. */
  public synchronized void request(StopRequest next) {
    StopRequest earlier = request;
    if (earlier == null
        || (earlier.cause() == StopRequest.Cause.RETIRE
            && next.cause() != StopRequest.Cause.RETIRE)) {
      request = next;
      if (next.cause() != StopRequest.Cause.RETIRE || destination.current() == appender) {
        appender.beginStop();
      }
    }
    if (earlier == null) {
      Background.run(this::run);
    }
  }

  /** What it is stopping for; null while it runs. */
  public @Nullable StopRequest request() {
    return request;
  }

  /** Says that another appender waits for its files, so it does not wait for late events. */
  public void hurry() {
    awaited = true;
  }

  /**
   * Closes the queue now, and waits while it drains. Later callers write for themselves, so that
   * nothing of theirs is left in it when another way leads to the same destination.
   */
  public void drainQueue(long mostNanos) {
    CompletableFuture<@Nullable Void> drained = appender.drain();
    long start = System.nanoTime();
    long seen;
    do {
      seen = appender.progress();
    } while (!Waits.until(drained::isDone, LEAST_NANOS)
        && appender.progress() != seen
        && System.nanoTime() - start < mostNanos);
  }

  /** Whether the appender is closed, or has been given up. */
  public boolean hasEnded() {
    return ended;
  }

  private void run() {
    try {
      if (forwards) {
        Waits.until(this::isUnreachable, FORWARDING_NANOS);
        CompletableFuture<@Nullable Void> drained = appender.drain();
        if (!identified) {
          // It has no destination of its own, so its successors wait only for its queue.
          var unused = drained.thenRun(() -> appender.vacated.complete(null));
        }
      }
      while (!awaitInTime(this::isUnreachable, appender::isIdle)) {
        giveUp();
      }
      CompletableFuture<Void> finished = CompletableFuture.runAsync(this::finish, Background::run);
      if (!awaitInTime(finished::isDone, () -> false)) {
        giveUp();
        if (!identified) {
          appender.vacated.complete(null);
        }
      }
      if (appender.sendsRescues) {
        // What is lost behind it comes back to it, and must find the appenders behind it open.
        Flush.awaitQueues(appender::withAllBehind, Long.MAX_VALUE);
      }
    } finally {
      ended = true;
      appender.links.forEach(Link::disconnect);
    }
  }

  private boolean isUnreachable() {
    StopRequest now = requireNonNull(request);
    return awaited
        || destination.current() != appender
        || (destination.feeders.isEmpty() && (now.callsEnded().getAsBoolean() || now.isOverdue()));
  }

  private void finish() {
    for (Runnable hook : appender.parts.stopHooks()) {
      try {
        hook.run();
      } catch (Throwable fault) {
        StatusLog.report(Level.ERROR, appender.guarded.source(), "failed to stop", fault);
      }
    }
    appender.drain().join();
    appender.notices.announce();
    appender.guarded.finish(requireNonNull(request).cause() == StopRequest.Cause.EXIT);
    appender.vacated.complete(null);
  }

  /** Returns false if the appender is still busy when its time is up. */
  private boolean awaitInTime(BooleanSupplier goal, BooleanSupplier idle) {
    long busySince = System.nanoTime();
    long movedAt = busySince;
    long seen = appender.progress();
    while (!Waits.until(goal, LEAST_NANOS / 20)) {
      long now = System.nanoTime();
      long progress = appender.progress();
      if (idle.getAsBoolean()) {
        busySince = now;
      }
      movedAt = progress != seen || busySince == now ? now : movedAt;
      seen = progress;
      if (now - busySince >= LEAST_NANOS && isOutOfTime(now - movedAt)) {
        return false;
      }
    }
    return true;
  }

  private boolean isOutOfTime(long nanosWithoutProgress) {
    StopRequest now = requireNonNull(request);
    // A write that hangs would have hung without the reload too, and its queue would have waited.
    boolean outlivesReload =
        identified && destination.current() != appender && !appender.guarded.isDown();
    return now.cause() == StopRequest.Cause.RETIRE
        ? !outlivesReload && nanosWithoutProgress >= now.timeoutNanos()
        : now.isOverdue();
  }

  private void giveUp() {
    StatusLog.report(
        Level.ERROR, appender.guarded.source(), "did not finish within shutdownTimeout");
    appender.abandon();
  }
}
