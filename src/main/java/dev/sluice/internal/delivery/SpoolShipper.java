package dev.sluice.internal.delivery;

import static java.util.Objects.requireNonNull;

import dev.sluice.internal.Background;
import dev.sluice.internal.Waits;
import dev.sluice.internal.accounts.Settlement;
import dev.sluice.internal.accounts.SpoolShares;
import dev.sluice.internal.event.CallState;
import dev.sluice.internal.queue.PendingBatch;
import dev.sluice.internal.spool.SpoolFolder;
import dev.sluice.internal.status.StatusLog;
import dev.sluice.spi.Batch;
import dev.sluice.spi.Level;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * One spool, and the thread that empties it. It outlives a reload: the new appender stores events
 * at once, and its sender takes over between two batches, so none is sent twice.
 */
final class SpoolShipper {
  /** The appender that the spool serves. */
  record User(
      String name,
      GuardedAppender sender,
      Settlement settlement,
      SpoolShares shares,
      long maxBytes) {}

  /** How long a stop goes on delivering. What is left waits for the next start. */
  private static final long LINGER_NANOS = TimeUnit.SECONDS.toNanos(3);

  private static final Map<String, SpoolShipper> HELD = new HashMap<>();

  private final String key;
  private final String form;
  private final SpoolFolder folder;

  /** The appenders that are built on it and not closed. Changed under {@link #HELD}. */
  private volatile int holders;

  private volatile @Nullable User user;
  private volatile @Nullable Thread thread;
  private volatile boolean ended;

  // Guarded by this.
  private @Nullable SpooledEvents spool;
  private final Deque<GuardedAppender> nextSenders = new ArrayDeque<>();

  /** The shipper's thread owns it. */
  private final Backoff backoff = new Backoff();

  private SpoolShipper(String key, String form, SpoolFolder folder) {
    this.key = key;
    this.form = form;
    this.folder = folder;
  }

  /** Returns the shipper of a folder and form, which lasts until the last {@link #release}. */
  static SpoolShipper hold(Path directory, String form) throws IOException {
    synchronized (HELD) {
      SpoolFolder folder = SpoolFolder.lock(directory);
      String key = folder.path().resolve(form).toString();
      SpoolShipper shipper =
          HELD.computeIfAbsent(key, absent -> new SpoolShipper(key, form, folder));
      if (shipper.holders++ > 0 || shipper.thread != null) {
        folder.unlock();
      }
      return shipper;
    }
  }

  String key() {
    return key;
  }

  /** Opens the spool if it is not yet, and delivers it through this appender from now on. */
  synchronized void serve(User next) throws IOException {
    if (spool == null) {
      spool = new SpooledEvents(folder, form, next);
    }
    spool.serve(next);
    user = next;
    nextSenders.add(next.sender);
    if (thread == null) {
      thread = Background.thread("spool-" + next.name, () -> run(next.sender));
      thread.start();
    }
    LockSupport.unpark(thread);
  }

  /** Whether it has taken this appender's sender, which it then closes itself. */
  boolean hasServed(User one) {
    return one.equals(user);
  }

  /** A spool that could not be opened is tried again here. */
  synchronized void store(User from, Batch events) throws IOException {
    if (!hasServed(from)) {
      serve(from);
    }
    try {
      requireNonNull(spool).store(events);
    } finally {
      LockSupport.unpark(thread);
    }
  }

  /** Tests whether the events that are stored now have left the spool. */
  synchronized BooleanSupplier mark() {
    return spool == null ? () -> true : spool.mark();
  }

  /** Delivers what it can before the JVM ends. Other shutdown hooks may still store events. */
  void exit() {
    linger();
    User last = user;
    if (last != null && depth() == 0) {
      last.sender.finish(true);
    }
  }

  /** Waits while the spool has events and the destination takes them, and tells what is left. */
  private void linger() {
    User last = user;
    if (last != null) {
      var unused =
          Waits.until(() -> depth() == 0 || last.sender.isFailing() || holders > 1, LINGER_NANOS);
      long left = holders > 1 ? 0 : depth();
      if (left > 0) {
        StatusLog.report(
            Level.WARN,
            last.sender.source(),
            "leaves "
                + left
                + (left == 1 ? " event" : " events")
                + " in its spool for the next start");
      }
    }
  }

  /**
   * Undoes one {@link #hold}. After the last, the thread closes the spool as soon as the batch that
   * is under way has its answer.
   */
  void release() throws IOException {
    linger();
    synchronized (HELD) {
      if (--holders == 0 && thread == null) {
        endIfUnheld();
      }
    }
    LockSupport.unpark(thread);
    Waits.until(() -> ended || holders > 0, TimeUnit.SECONDS.toNanos(1));
  }

  private boolean endIfUnheld() throws IOException {
    synchronized (HELD) {
      if (holders > 0) {
        return false;
      }
      HELD.remove(key);
      synchronized (this) {
        try (SpooledEvents closing = spool) {
          spool = null;
        } finally {
          folder.unlock();
          ended = thread == null;
        }
      }
      return true;
    }
  }

  private void run(GuardedAppender first) {
    GuardedAppender sender = null;
    boolean over = false;
    while (!over) {
      try {
        Thread.interrupted();
        sender = takeNextSender(sender);
        over = holders == 0;
        over = over && endIfUnheld();
        if (!over) {
          ship(requireNonNull(sender));
        }
      } catch (Throwable fault) {
        StatusLog.report(
            Level.ERROR,
            first.source(),
            over ? "cannot close its spool" : "cannot read its spool, and will try again",
            fault);
        pauseAfter(false);
      }
    }
    requireNonNull(takeNextSender(sender)).finish(false);
    ended = true;
  }

  private @Nullable GuardedAppender takeNextSender(@Nullable GuardedAppender active) {
    GuardedAppender next;
    synchronized (this) {
      next = nextSenders.poll();
    }
    if (next == null) {
      return active;
    }
    if (active != null) {
      active.finish(false);
    }
    next.open();
    backoff.record(true);
    return takeNextSender(next);
  }

  private void ship(GuardedAppender sender) throws IOException {
    SpooledEvents events = opened();
    PendingBatch batch = events.poll();
    if (batch.size() > 0) {
      sender.permit.acquire();
      try {
        sender.write(batch, events, CallState.current());
      } finally {
        sender.permit.release();
      }
      pauseAfter(!sender.isDown());
      if (!batch.isSettled() && !sender.isDown()) {
        Waits.park(this, RefusalPolicy.RECHECK_NANOS);
      }
    } else if (!isWanted()) {
      LockSupport.park(this);
    }
  }

  private void pauseAfter(boolean succeeded) {
    backoff.record(succeeded);
    backoff.await(() -> succeeded || isWanted());
  }

  /** Whether the thread has something else to do than to deliver. */
  private synchronized boolean isWanted() {
    return holders == 0 || !nextSenders.isEmpty();
  }

  private synchronized long depth() {
    return spool == null ? 0 : spool.depth();
  }

  private synchronized SpooledEvents opened() {
    return requireNonNull(spool);
  }
}
