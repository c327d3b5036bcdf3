package dev.sluice.internal.delivery;

import static java.util.Objects.requireNonNull;

import dev.sluice.internal.accounts.SpoolShares;
import dev.sluice.internal.event.CallState;
import dev.sluice.internal.queue.PendingBatch;
import dev.sluice.internal.status.StatusLog;
import dev.sluice.spi.Appender;
import dev.sluice.spi.DestinationDownException;
import dev.sluice.spi.Level;
import java.io.Closeable;
import java.io.IOException;
import java.time.Clock;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * An appender with its faults contained: one thread at a time, nothing thrown, each fault reported.
 * It is the one home of the appender's {@link Life} and health.
 */
public final class GuardedAppender {
  private enum Health {
    WORKING,
    FAILING,
    /** Its last write left events to be tried again. */
    DOWN
  }

  final WritePermit permit = new WritePermit();

  private final String source;
  private final Appender appender;
  private final BatchSplitter splitter;
  private final boolean keepsEverything;
  private final Object owner;
  private final AtomicReference<Life> life = new AtomicReference<>(Life.RUNNING);
  private final AtomicLong progress = new AtomicLong();
  private volatile Health health = Health.WORKING;

  /** Guarded by the permit. */
  private @Nullable Class<?> lastFault;

  /**
   * Guards an appender that is not open yet.
   *
   * @param source names it in the status log
   * @param owner what a thread inside it counts as {@linkplain CallState#writingTo writing to}
   */
  public GuardedAppender(
      String source,
      Appender appender,
      BatchLimit limit,
      boolean keepsEverything,
      Clock clock,
      Object owner) {
    splitter = new BatchSplitter(appender, limit, clock);
    this.source = source;
    this.appender = appender;
    this.keepsEverything = keepsEverything;
    this.owner = owner;
  }

  /** Names the appender in the status log. */
  public String source() {
    return source;
  }

  public Life life() {
    return requireNonNull(life.get());
  }

  /** Moves on to a stage, unless it has been reached. */
  public void advance(Life stage) {
    life.updateAndGet(now -> now.hasReached(stage) ? now : stage);
  }

  /** Notes that it has a successor, which it may get even while it is stopping. */
  public void markReplaced() {
    life.updateAndGet(now -> now.hasReached(Life.ABANDONED) ? now : Life.REPLACED);
  }

  /** Opens the appender, and lets writers in. Called once. */
  public void open() {
    call("open", appender::open);
    permit.release();
  }

  /** Waits for the write in progress, and closes the appender or tells it of the exit. */
  public void finish(boolean exit) {
    permit.acquire();
    try {
      advance(exit ? Life.EXITED : Life.CLOSED);
      call("close", exit ? appender::onExit : appender);
    } finally {
      permit.release();
    }
  }

  /** Whether a thread is inside the appender, or it is not open yet. */
  public boolean isBusy() {
    return permit.taken == 1;
  }

  /** Whether the last write threw. */
  public boolean isFailing() {
    return health != Health.WORKING;
  }

  /** Whether the last write left its events to be tried again. */
  public boolean isDown() {
    return health == Health.DOWN;
  }

  /** A number that changes whenever the appender gets somewhere. */
  public long progress() {
    return progress.get();
  }

  /** Call only while holding the permit. */
  void noteProgress() {
    progress.setRelease(progress.getPlain() + 1);
  }

  boolean keepsEverything() {
    return keepsEverything;
  }

  /** Where the appender puts the events that it takes, if that does not deliver them yet. */
  @Nullable SpoolShares spool() {
    return appender instanceof SpoolingAppender spooling ? spooling.shares() : null;
  }

  /** Whether events pile up in its spool, because what is behind that fails. */
  public boolean isBackedUp() {
    return appender instanceof SpoolingAppender spooling && spooling.isFailing();
  }

  /** Tests whether the events that are in its spool now have left it. */
  public BooleanSupplier markSpool() {
    return appender instanceof SpoolingAppender spooling ? spooling.mark() : () -> true;
  }

  /**
   * Writes a batch. Events that stay unsettled should be offered again. Call only while holding the
   * permit.
   *
   * @param waiting where the batch comes from; null for a caller's own event
   */
  void write(PendingBatch batch, @Nullable WaitingEvents waiting, CallState call) {
    Object outer = call.writingTo;
    call.writingTo = owner;
    try {
      if (waiting == null) {
        splitter.deliverAlone(batch);
      } else {
        splitter.deliver(batch, waiting);
      }
      if (health != Health.WORKING
          && (batch.settled() > 0 || (waiting != null && !waiting.early().isEmpty()))) {
        health = Health.WORKING;
        StatusLog.report(Level.WARN, source, "is writing again");
      }
    } catch (Throwable fault) {
      fail(batch, fault);
    } finally {
      call.writingTo = outer;
    }
    // By index, since an iterator would be garbage for each event of a direct appender.
    List<Throwable> refusals = batch.takeRefusals();
    for (int i = 0; i < refusals.size(); i++) {
      StatusLog.report(
          Level.ERROR, source, "an event was refused, and counts as failed", refusals.get(i));
    }
  }

  private void fail(PendingBatch batch, Throwable fault) {
    boolean down =
        fault instanceof DestinationDownException
            || (keepsEverything && fault instanceof IOException);
    // A full disk fails every write in the same way, and is told once.
    if (health == Health.WORKING || fault.getClass() != lastFault) {
      StatusLog.report(
          Level.ERROR,
          source,
          down ? "is down, and will be tried again" : "cannot write; the events count as failed",
          fault);
    }
    lastFault = fault.getClass();
    health = down ? Health.DOWN : Health.FAILING;
    if (down) {
      batch.failRescuable();
    } else {
      batch.failRest();
    }
  }

  private void call(String verb, Closeable step) {
    CallState call = CallState.current();
    Object outer = call.writingTo;
    call.writingTo = owner;
    try {
      step.close();
    } catch (Throwable fault) {
      StatusLog.report(Level.ERROR, source, "failed to " + verb, fault);
    } finally {
      call.writingTo = outer;
    }
  }
}
