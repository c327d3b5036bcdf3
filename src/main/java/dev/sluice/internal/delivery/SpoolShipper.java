package dev.sluice.internal.delivery;

import static java.util.Objects.requireNonNull;

import dev.sluice.internal.Background;
import dev.sluice.internal.Waits;
import dev.sluice.internal.accounts.Accounts;
import dev.sluice.internal.accounts.Outcome;
import dev.sluice.internal.event.CallState;
import dev.sluice.internal.queue.PendingBatch;
import dev.sluice.internal.spool.Entry;
import dev.sluice.internal.spool.Spool;
import dev.sluice.internal.status.StatusLog;
import dev.sluice.spi.Batch;
import dev.sluice.spi.Level;
import dev.sluice.spi.Utf8Buffer;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/** The thread that empties a spool into its destination, and keeps the spool's accounts. */
final class SpoolShipper implements Spool.Losses, PendingBatch.Listener {
  private static final int MAX_BATCH = 2048;

  interface Opener {
    Spool open(Spool.Losses losses) throws IOException;
  }

  private final GuardedAppender destination;
  private final DropNotices drops;
  private final Accounts accounts;
  private final Opener opener;
  private final Thread thread;
  private final Backoff backoff = new Backoff();
  private final PendingBatch batch = new PendingBatch(MAX_BATCH, this);
  private final ReentrantLock lock = new ReentrantLock();
  private final Condition changed = lock.newCondition();
  private volatile boolean stopped;

  /** Guarded by the lock; null until it is open, and once it is closed. */
  private @Nullable Spool spool;

  /** The number of the batch's first unsettled event. */
  private long position;

  SpoolShipper(
      String name,
      GuardedAppender destination,
      DropNotices drops,
      Accounts accounts,
      Opener opener) {
    this.destination = destination;
    this.drops = drops;
    this.accounts = accounts;
    this.opener = opener;
    thread = Background.thread("spool-" + name, this::run);
  }

  /** Opens the spool if it is not yet, so a failure is tried again with the next write. */
  void start() throws IOException {
    lock.lock();
    try {
      if (spool == null) {
        spool = opener.open(this);
        accounts.adoptSpool(spool.depth());
        if (!spool.foreign().isEmpty()) {
          StatusLog.report(
              Level.WARN,
              destination.source(),
              "leaves spool files alone that another type, format or release wrote, such as "
                  + spool.foreign().get(0));
        }
        thread.start();
      }
    } finally {
      lock.unlock();
    }
  }

  void store(Batch events) throws IOException {
    lock.lock();
    try {
      start();
      requireNonNull(spool).append(events, !destination.keepsEverything(), accounts.spool()::add);
    } finally {
      changed.signalAll();
      lock.unlock();
    }
  }

  boolean isFailing() {
    return destination.isFailing();
  }

  /**
   * Waits while the spool has events and the destination takes them, and then tells what is left.
   */
  void linger(Duration most) {
    long deadline = System.nanoTime() + most.toNanos();
    while (accounts.spool().depth() > 0 && !isFailing() && deadline - System.nanoTime() > 0) {
      Waits.pause(TimeUnit.MILLISECONDS.toNanos(5));
    }
    long left = accounts.spool().depth();
    if (left > 0) {
      StatusLog.report(
          Level.WARN,
          destination.source(),
          "leaves "
              + left
              + (left == 1 ? " event" : " events")
              + " in its spool for the next start");
    }
  }

  /**
   * Closes the spool at once. A batch that is under way stays in it, and is sent again by the next.
   */
  void stop() throws IOException {
    lock.lock();
    try {
      Spool closing = spool;
      stopped = true;
      spool = null;
      changed.signalAll();
      LockSupport.unpark(thread);
      if (closing != null) {
        closing.close();
      }
    } finally {
      lock.unlock();
    }
  }

  private void run() {
    destination.open();
    destination.awaitTurn();
    while (!stopped) {
      try {
        if (fill()) {
          destination.write(batch, CallState.current());
        }
        if (batch.isSettled()) {
          backoff.reset();
          continue;
        }
      } catch (IOException | RuntimeException | Error fault) {
        StatusLog.report(
            Level.ERROR, destination.source(), "cannot read its spool, and will try again", fault);
      }
      backoff.failed();
      while (backoff.remainingNanos() > 0 && !stopped && !Thread.interrupted()) {
        LockSupport.parkNanos(this, backoff.remainingNanos());
      }
    }
    destination.finish(false);
  }

  /** Waits for events, and returns whether the batch has any. */
  private boolean fill() throws IOException {
    batch.clear();
    lock.lock();
    try {
      while (spool != null && spool.depth() == 0) {
        changed.awaitUninterruptibly();
      }
      List<Entry> run = spool == null ? List.of() : spool.peek(MAX_BATCH);
      if (run.isEmpty()) {
        return false;
      }
      position = run.get(0).number();
      accounts.spool().setOldest(run.get(0).epochMillis());
      Utf8Buffer bytes = new Utf8Buffer();
      run.forEach(entry -> bytes.append(entry.bytes()));
      batch.begin(bytes.reserve(0), 0);
      run.forEach(entry -> batch.add(entry.bytes().length, Level.INFO, entry.epochMillis(), null));
      return true;
    } finally {
      lock.unlock();
    }
  }

  @Override
  public void settled(int written, int failed) {
    position += written + failed;
    lock.lock();
    try {
      if (spool != null) {
        // Those that the cap forced out meanwhile are counted already.
        int left = (int) spool.advanceTo(position);
        accounts.settle(Math.max(0, left - failed), Math.min(left, failed));
        accounts.spool().add(-left);
        spool.save();
      }
    } catch (IOException e) {
      StatusLog.report(
          Level.WARN,
          destination.source(),
          "cannot note its spool's progress, so a restart may send events again",
          e);
    } finally {
      lock.unlock();
    }
  }

  @Override
  public void rejected(Throwable reason) {
    StatusLog.report(
        Level.ERROR, destination.source(), "an event was refused, and counts as failed", reason);
  }

  @Override
  public void forcedOut(long count) {
    accounts.spool().add(-count);
    drops.drop(Outcome.SPOOL, count);
    StatusLog.report(
        Level.WARN, destination.source(), "its spool is full, so the oldest events are dropped");
  }

  @Override
  public void damaged(long count) {
    accounts.spool().add(-count);
    drops.drop(Outcome.DAMAGED, count);
    StatusLog.report(
        Level.ERROR, destination.source(), "its spool is damaged: " + count + " events are lost");
  }
}
