package dev.sluice.internal.delivery;

import dev.sluice.internal.Waits;
import dev.sluice.internal.event.CallState;
import dev.sluice.internal.queue.PendingBatch;
import dev.sluice.internal.status.StatusLog;
import dev.sluice.spi.Appender;
import dev.sluice.spi.DestinationDownException;
import dev.sluice.spi.Level;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * An appender with its faults contained: one thread at a time, nothing thrown, each fault reported.
 */
final class GuardedAppender {
  private final String source;
  private final Appender appender;
  private final boolean keepsEverything;
  private final List<Link> links;

  /** What a write counts as being inside: this, or the destination whose spool feeds it. */
  private GuardedAppender front = this;

  /** The right to call the appender. Nobody has it until the appender is open. */
  private final Semaphore turn = new Semaphore(0);

  private final AtomicLong progress = new AtomicLong();
  private volatile boolean down;
  private volatile boolean logsWhileWriting;
  private volatile boolean failing;
  // Guarded by the turn.
  private boolean closed;
  private @Nullable Class<?> lastFault;

  GuardedAppender(String source, Appender appender, boolean keepsEverything, List<Link> links) {
    this.links = links;
    this.source = source;
    this.appender = appender;
    this.keepsEverything = keepsEverything;
  }

  /** The destination that this one's spool delivers to. */
  GuardedAppender behind(Appender sender) {
    GuardedAppender behind = new GuardedAppender(source, sender, keepsEverything, List.of());
    behind.front = this;
    return behind;
  }

  boolean keepsEverything() {
    return keepsEverything;
  }

  /** Whether the appender only stores events, which are counted when they leave its spool. */
  boolean spools() {
    return appender instanceof SpoolingAppender;
  }

  /** Whether events pile up in its spool, because what is behind that fails. */
  boolean isBackedUp() {
    return appender instanceof SpoolingAppender spooling && spooling.isFailing();
  }

  /** Names the appender in the status log. */
  String source() {
    return source;
  }

  /** Called once, before anything else can take a turn. */
  void open() {
    call("open", appender::open);
    turn.release();
  }

  boolean tryTurn() {
    return turn.tryAcquire();
  }

  boolean awaitTurn(long nanos) {
    return Waits.atMost(nanos, turn::tryAcquire);
  }

  void awaitTurn() {
    turn.acquireUninterruptibly();
  }

  void endTurn() {
    turn.release();
  }

  /** Writes, during a turn. Events that are left unsettled should be offered again later. */
  void write(PendingBatch batch, CallState call) {
    Object outer = call.writingTo();
    call.setWritingTo(front);
    try {
      appender.write(batch);
      batch.markWritten(batch.size());
      if (failing) {
        failing = false;
        down = false;
        StatusLog.report(Level.WARN, source, "is writing again");
      }
    } catch (Throwable fault) {
      down =
          fault instanceof DestinationDownException
              || (keepsEverything && fault instanceof IOException);
      // A full disk fails every write in the same way, and is told once.
      if (!failing || fault.getClass() != lastFault) {
        StatusLog.report(
            Level.ERROR,
            source,
            down ? "is down, and will be tried again" : "cannot write; the events count as failed",
            fault);
      }
      lastFault = fault.getClass();
      failing = true;
      if (down) {
        batch.failRescuable();
      } else {
        batch.failRest();
      }
    } finally {
      call.setWritingTo(outer);
    }
  }

  /** Ends the appender's work, during a turn. After an exit it can still be written to. */
  void finish(boolean exit) {
    if (!closed) {
      closed = !exit;
      call("close", exit ? appender::onExit : appender::close);
    }
  }

  /** Whether the appender is closed. Ask during a turn. */
  boolean isClosed() {
    return closed;
  }

  /** Whether the last write threw. */
  boolean isFailing() {
    return failing;
  }

  /** Whether the last write left its events to be tried again. */
  boolean isDown() {
    return down;
  }

  /** A number that changes whenever the destination gets somewhere. */
  long progress() {
    return progress.get();
  }

  /** Notes progress, during a turn. */
  void advance() {
    progress.setRelease(progress.getPlain() + 1);
  }

  /**
   * Whether an event logged from inside {@code writer} must be kept from this destination. Keeping
   * such events from every appender that logs while it writes cuts loops through several, too.
   */
  boolean wouldRecurse(GuardedAppender writer) {
    writer.logsWhileWriting = true;
    return logsWhileWriting();
  }

  /** Whether this appender, or one behind it, has ever logged from inside a write. */
  boolean logsWhileWriting() {
    return logsWhileWriting || links.stream().anyMatch(Link::leadsToOneThatLogs);
  }

  boolean leadsThrough(Link link) {
    return links.contains(link);
  }

  private interface Step {
    void run() throws IOException;
  }

  private void call(String verb, Step step) {
    CallState call = CallState.current();
    Object outer = call.writingTo();
    call.setWritingTo(front);
    try {
      step.run();
    } catch (Throwable fault) {
      StatusLog.report(Level.ERROR, source, "failed to " + verb, fault);
    } finally {
      call.setWritingTo(outer);
    }
  }
}
