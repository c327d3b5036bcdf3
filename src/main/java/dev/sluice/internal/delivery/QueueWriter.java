package dev.sluice.internal.delivery;

import dev.sluice.internal.Background;
import dev.sluice.internal.Waits;
import dev.sluice.internal.accounts.Accounts;
import dev.sluice.internal.accounts.Outcome;
import dev.sluice.internal.event.CallState;
import dev.sluice.internal.queue.EventRing;
import dev.sluice.internal.queue.IdleStrategy;
import dev.sluice.internal.queue.PendingBatch;
import dev.sluice.internal.status.StatusLog;
import dev.sluice.spi.Level;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BooleanSupplier;

/**
 * The thread that empties one queue into its destination.
 *
 * <p>While events keep coming it naps between batches and looks again by itself, so callers make no
 * system call to wake it unless the queue is half full. After a quiet spell it sleeps until woken.
 */
final class QueueWriter implements PendingBatch.Listener {
  private static final int MAX_BATCH = 2048;
  private static final long NAP_NANOS = TimeUnit.MILLISECONDS.toNanos(1);
  private static final int NAPS_BEFORE_SLEEP = 50;

  private final EventRing ring;
  private final GuardedAppender destination;
  private final Accounts accounts;
  private final DropNotices drops;
  private final boolean keepsEverything;
  private final PendingBatch batch;
  private final Backoff backoff = new Backoff();
  private final Thread thread;
  private final IdleStrategy bell = new IdleStrategy();
  private final BooleanSupplier urgentWork;
  private final BooleanSupplier anyWork;
  private final CountDownLatch finished = new CountDownLatch(1);

  private final ReentrantLock lock = new ReentrantLock();
  private final Condition room = lock.newCondition();

  /** Whether the ring's remainder has been counted as dropped. Written under the lock. */
  private volatile boolean abandoned;

  QueueWriter(
      String name,
      EventRing ring,
      GuardedAppender destination,
      Accounts accounts,
      DropNotices drops,
      boolean keepsEverything) {
    this.ring = ring;
    this.destination = destination;
    this.accounts = accounts;
    this.drops = drops;
    this.keepsEverything = keepsEverything;
    batch = new PendingBatch(Math.min(MAX_BATCH, ring.capacity()), this);
    urgentWork = () -> ring.isClosed() || ring.isHalfFull();
    anyWork = () -> ring.isClosed() || ring.depth() > 0;
    thread = Background.thread("appender-" + name, this::run);
  }

  void start() {
    thread.start();
  }

  /** Called after each offer. */
  void nudge(EventRing.Offer outcome) {
    bell.ring(outcome.urgency());
  }

  /** Makes the attempt, and if it fails waits briefly for room. Returns whether it succeeded. */
  boolean tryOrAwaitRoom(BooleanSupplier attempt) {

    lock.lock();
    try {
      if (attempt.getAsBoolean()) {
        return true;
      }
      Waits.atMost(StallPolicy.LOOK_NANOS, room::await);
    } finally {
      lock.unlock();
    }
    return attempt.getAsBoolean();
  }

  /** Closes the ring. The thread writes what is in it, and ends. */
  void stop() {
    ring.close();
    LockSupport.unpark(thread);
  }

  /** Returns whether every queued event was accounted for within the time. */
  boolean awaitFinished(long nanos) {
    return Waits.atMost(nanos, finished::await);
  }

  /**
   * Counts what is left in the closed ring as dropped. A write that returns later is not counted
   * again.
   */
  void abandon() {
    List<Runnable> rescues = List.of();
    lock.lock();
    try {
      if (!abandoned) {
        abandoned = true;
        int left = ring.depth();
        if (left > 0) {
          rescues = ring.rescues();
          drops.drop(Outcome.SHUTDOWN, left);
          StatusLog.report(
              Level.ERROR,
              destination.source(),
              "stopped with "
                  + left
                  + (left == 1 ? " event" : " events")
                  + " unwritten, counted as dropped");
        }
        accounts.detach(ring);
      }
    } finally {
      lock.unlock();
    }
    rescues.forEach(Runnable::run);
    finished.countDown();
  }

  private void run() {
    CallState call = CallState.current();
    int naps = 0;
    while (!abandoned && !(ring.isClosed() && ring.depth() == 0)) {
      try {
        // Only closing the ring ends this thread, and a flag left set would turn every pause into a
        // spin.
        Thread.interrupted();
        ring.poll(batch);
        if (batch.size() > 0) {
          naps = 0;
          writeBatch(call);
        } else if (ring.depth() > 0) {
          // The oldest event is claimed but not yet published, and its thread may need this
          // processor.
          LockSupport.parkNanos(this, NAP_NANOS / 50);
        } else if (++naps > NAPS_BEFORE_SLEEP) {
          bell.sleep(anyWork);
        } else {
          bell.nap(NAP_NANOS, urgentWork);
        }
      } catch (Throwable fault) {
        StatusLog.report(
            Level.ERROR, destination.source(), "its writer met a fault, and goes on", fault);
      }
    }
    batch.clear();
    abandon();
  }

  private void writeBatch(CallState call) {
    boolean lastTry = ring.isClosed() && !keepsEverything;
    destination.awaitTurn();
    try {
      destination.write(batch, call);
    } finally {
      destination.endTurn();
    }
    batch.takeRescues().forEach(Runnable::run);
    if (batch.isSettled()) {
      backoff.reset();
      if (ring.depth() < ring.capacity() / 16
          && batch.end(batch.size() - 1) - batch.start(0) < 32 * 1024) {
        // Chasing the callers event by event would cost a system call each, and fight them for
        // cache lines.
        bell.nap(NAP_NANOS, urgentWork);
      }
    } else if (lastTry) {
      abandon();
    } else {
      backoff.failed();
      boolean wasClosed = ring.isClosed();
      while (backoff.remainingNanos() > 0
          && ring.isClosed() == wasClosed
          && !Thread.interrupted()) {
        LockSupport.parkNanos(this, backoff.remainingNanos());
      }
    }
  }

  @Override
  public void settled(int written, int failed) {
    destination.advance();
    lock.lock();
    try {
      if (!abandoned) {
        accounts.settle(destination.spools() ? 0 : written, failed);
        ring.release(written + failed);
        room.signalAll();
      }
    } finally {
      lock.unlock();
    }
  }

  @Override
  public void advanced() {
    destination.advance();
  }

  @Override
  public void rejected(Throwable reason) {
    StatusLog.report(
        Level.ERROR, destination.source(), "an event was refused, and counts as failed", reason);
  }
}
