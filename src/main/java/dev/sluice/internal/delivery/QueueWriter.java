package dev.sluice.internal.delivery;

import dev.sluice.internal.Background;
import dev.sluice.internal.Waits;
import dev.sluice.internal.event.CallState;
import dev.sluice.internal.queue.EventQueue;
import dev.sluice.internal.queue.IdleStrategy;
import dev.sluice.internal.queue.PendingBatch;
import dev.sluice.internal.status.StatusLog;
import dev.sluice.spi.Level;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The thread that empties an appender's queue into it, after any queues that it has inherited.
 *
 * <p>While events keep coming it naps between batches and looks again by itself, so callers make no
 * system call to wake it unless the queue is half full. After a quiet spell it sleeps until woken.
 */
public final class QueueWriter implements PendingBatch.Listener {
  private static final int MAX_BATCH = 2048;
  private static final long NAP_NANOS = TimeUnit.MILLISECONDS.toNanos(1);
  private static final int NAPS_BEFORE_SLEEP = 50;
  private static final long SHRINK_AFTER_NANOS = TimeUnit.SECONDS.toNanos(1);

  private final GuardedAppender appender;
  private final PendingBatch batch = new PendingBatch(MAX_BATCH, this);
  private final Backoff backoff = new Backoff();
  private final IdleStrategy idle;
  private final Thread thread;
  private final CompletableFuture<@Nullable Void> drained = new CompletableFuture<>();

  /** Oldest first; its own is the last. */
  private final List<Backlog> backlogs = new CopyOnWriteArrayList<>();

  private final WaitingEvents waiting;

  private volatile @Nullable QueueWriter heir;

  /** The one that the batch comes from. The writer's thread owns it. */
  private Backlog current;

  private final BooleanSupplier urgentWork;
  private final BooleanSupplier anyWork;

  /** Producers signal {@code idle} after each offer that had no lease. */
  public QueueWriter(String name, Backlog own, GuardedAppender appender, IdleStrategy idle) {
    this.idle = idle;
    this.appender = appender;
    backlogs.add(own);
    waiting = new QueuedEvents(backlogs, appender, new EarlyOutcomes());
    current = own;
    EventQueue queue = own.queue;
    urgentWork = () -> queue.isClosed() || queue.isHalfFull();
    anyWork = () -> !queue.isReadyToSleep();
    thread = Background.thread("appender-" + name, this::run);
  }

  /** Starts the thread, which ends when its queue is closed and empty. */
  public void start() {
    thread.start();
  }

  /** Makes the thread look at its queue and its appender's life now. */
  public void wake() {
    LockSupport.unpark(thread);
  }

  /** Names the writer that takes the queue over, should the destination be down. */
  public void bequeathTo(QueueWriter successor) {
    heir = successor;
  }

  /** Completes when every event is settled or handed over, and no more can enter. */
  public CompletableFuture<@Nullable Void> drained() {
    return drained;
  }

  /**
   * Tests whether the events that are queued now have been settled, and rescued if they are lost.
   */
  public BooleanSupplier mark() {
    List<BooleanSupplier> marks = backlogs.stream().map(Backlog::mark).toList();
    return () -> marks.stream().allMatch(BooleanSupplier::getAsBoolean);
  }

  /** Drops what is queued, and ends the thread. A write that returns later is not counted again. */
  public void abandon() {
    List<Backlog> all;
    synchronized (backlogs) {
      appender.advance(Life.ABANDONED);
      all = List.copyOf(backlogs);
    }
    all.forEach(Backlog::end);
    drained.complete(null);
    wake();
  }

  private void run() {
    CallState call = CallState.current();
    int naps = 0;
    while (!backlogs.isEmpty()) {
      try {
        // Only closing the queue ends this thread, and a flag left set would make pauses spin.
        Thread.interrupted();
        current = backlogs.get(0);
        EventQueue queue = current.queue;
        queue.poll(batch);
        if (batch.size() > 0) {
          naps = 0;
          writeBatch(call);
        } else if (queue.isClosed() && queue.depth() == 0) {
          current.end();
          backlogs.remove(current);
        } else if (queue.depth() > 0) {
          // The oldest event is claimed but not yet published, and its thread may need this
          // processor.
          LockSupport.parkNanos(this, NAP_NANOS / 50);
        } else if (++naps <= NAPS_BEFORE_SLEEP) {
          idle.nap(NAP_NANOS, urgentWork);
        } else {
          sleep(queue);
        }
      } catch (Throwable fault) {
        StatusLog.report(
            Level.ERROR, appender.source(), "its writer met a fault, and goes on", fault);
        LockSupport.parkNanos(this, NAP_NANOS);
      }
    }
    batch.clear();
    drained.complete(null);
  }

  private void sleep(EventQueue queue) {
    long start = System.nanoTime();
    idle.sleep(queue.isGrown() ? SHRINK_AFTER_NANOS : 0, anyWork);
    if (System.nanoTime() - start >= SHRINK_AFTER_NANOS) {
      queue.shrink();
    }
  }

  private void writeBatch(CallState call) {
    Life before = appender.life();
    appender.permit.acquire();
    try {
      if (!appender.life().hasReached(Life.ABANDONED)) {
        appender.write(batch, waiting, call);
      }
    } finally {
      appender.permit.release();
    }
    current.pass(batch.takeRescues());
    backoff.record(!appender.isDown());
    EventQueue queue = current.queue;
    if (batch.isSettled()) {
      if (queue.depth() < queue.capacity() / 16
          && batch.end(batch.size() - 1) - batch.start(0) < 32 * 1024) {
        // Chasing the callers event by event would cost a system call each, and fight them for
        // cache lines.
        idle.nap(NAP_NANOS, urgentWork);
      }
    } else if (heir != null) {
      handOver(heir);
    } else if (!appender.isDown()) {
      Waits.park(this, RefusalPolicy.RECHECK_NANOS);
    } else if (before == Life.STOPPING && !appender.keepsEverything()) {
      abandon();
    } else {
      backoff.await(() -> appender.life() != before || heir != null);
    }
  }

  /** The heir has not started yet, since it waits for this appender to close. */
  private void handOver(QueueWriter next) {
    synchronized (backlogs) {
      backlogs.forEach(backlog -> backlog.queue.close());
      synchronized (next.backlogs) {
        if (!next.appender.life().hasReached(Life.ABANDONED)) {
          waiting.early().moveTo(next.waiting.early());
          next.backlogs.addAll(0, backlogs);
          backlogs.clear();
          return;
        }
      }
    }
    abandon();
  }

  @Override
  public void settled(int taken, int failed) {
    appender.noteProgress();
    current.settle(taken, failed, appender.spool());
  }

  @Override
  public void advanced() {
    appender.noteProgress();
  }
}
