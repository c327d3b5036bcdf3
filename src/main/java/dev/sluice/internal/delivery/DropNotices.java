package dev.sluice.internal.delivery;

import dev.sluice.internal.Background;
import dev.sluice.internal.accounts.Accounts;
import dev.sluice.internal.accounts.Outcome;
import dev.sluice.internal.event.CallState;
import dev.sluice.internal.event.FrozenEvent;
import dev.sluice.internal.queue.PendingBatch;
import dev.sluice.internal.status.StatusLog;
import dev.sluice.spi.Level;
import dev.sluice.spi.LogEvent;
import dev.sluice.spi.Utf8Buffer;
import java.time.Clock;
import java.time.Duration;
import java.util.Arrays;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.locks.ReentrantLock;
import java.util.stream.IntStream;

/**
 * Counts an appender's drops, and announces them in its own output, at most once in five seconds.
 */
final class DropNotices {
  /** Lets a burst of drops end before it is told. */
  private static final Duration FIRST_DELAY = Duration.ofMillis(200);

  private static final Duration INTERVAL = Duration.ofSeconds(5);

  private final GuardedAppender destination;
  private final Accounts accounts;
  private final Encoder encoder;
  private final Clock clock;
  private final AtomicLongArray untold = new AtomicLongArray(Outcome.values().length);
  private final AtomicBoolean scheduled = new AtomicBoolean();

  /** Keeps the last notice, at the stop, from passing one that is under way. */
  private final ReentrantLock announcing = new ReentrantLock();

  DropNotices(GuardedAppender destination, Accounts accounts, Encoder encoder, Clock clock) {
    this.destination = destination;
    this.accounts = accounts;
    this.encoder = encoder;
    this.clock = clock;
  }

  /** DropNotices an accepted event that is in no queue. */
  void dropUnqueued(Outcome reason) {
    accounts.acceptUnqueued();
    drop(reason, 1);
  }

  /** DropNotices an event that the destination could not take, and lets a failover have it back. */
  void lose(Outcome reason, LogEvent event) {
    dropUnqueued(reason);
    Optional.ofNullable(FrozenEvent.rescueOf(event)).ifPresent(Runnable::run);
  }

  /** DropNotices events that were counted as accepted already. */
  void drop(Outcome reason, long count) {
    accounts.drop(reason, count);
    untold.addAndGet(reason.ordinal(), count);
    schedule(FIRST_DELAY);
  }

  /**
   * Writes the notice now, if there is anything to tell. Returns whether nothing is left to tell.
   */
  boolean announce() {
    announcing.lock();
    try {
      long[] counts = new long[untold.length()];
      Arrays.setAll(counts, untold::get);
      if (Arrays.stream(counts).sum() > 0 && !write(describe(counts))) {
        return false;
      }
      for (int i = 0; i < counts.length; i++) {
        untold.addAndGet(i, -counts[i]);
      }
      return true;
    } finally {
      announcing.unlock();
    }
  }

  private void schedule(Duration delay) {
    if (!scheduled.get() && scheduled.compareAndSet(false, true)) {
      var unused = Background.after(delay, this::announceAndRest);
    }
  }

  private void announceAndRest() {
    // A stalled destination holds the turn; counting after it returns tells of the whole stall at
    // once.
    destination.awaitTurn();
    destination.endTurn();
    // In a spool that is backed up, the notice would be forced out in its turn, and its count with
    // it.
    if (!destination.isBackedUp()) {
      announce();
    }
    var unused =
        Background.after(
            INTERVAL,
            () -> {
              scheduled.set(false);
              if (IntStream.range(0, untold.length()).anyMatch(i -> untold.get(i) > 0)) {
                schedule(Duration.ZERO);
              }
            });
  }

  private String describe(long[] counts) {
    StringJoiner reasons = new StringJoiner(", ");
    for (Outcome reason : Outcome.values()) {
      if (counts[reason.ordinal()] > 0) {
        reasons.add(counts[reason.ordinal()] + " because " + reason.explanation());
      }
    }
    long total = Arrays.stream(counts).sum();
    return "Sluice dropped "
        + total
        + (total == 1 ? " event for " : " events for ")
        + destination.source()
        + ": "
        + reasons;
  }

  private boolean write(String message) {
    FrozenEvent notice = FrozenEvent.notice(clock, Level.WARN, "dev.sluice", message);
    Utf8Buffer line = new Utf8Buffer();
    try {
      if (!encoder.frame(encoder.encode(notice, line), line)) {
        StatusLog.report(Level.WARN, destination.source(), message);
        return true;
      }
    } catch (Throwable fault) {
      StatusLog.report(Level.WARN, destination.source(), message, fault);
      return true;
    }
    AtomicInteger delivered = new AtomicInteger();
    PendingBatch batch = new PendingBatch(1, (written, failed) -> delivered.addAndGet(written));
    batch.begin(line.reserve(0), 0);
    batch.add(line.length(), notice.level(), notice.epochMillis(), notice);
    destination.awaitTurn();
    try {
      if (!destination.isClosed() && !destination.isDown()) {
        destination.write(batch, CallState.current());
      }
      if (delivered.get() == 0 || destination.spools()) {
        StatusLog.report(Level.WARN, destination.source(), message);
      }
      if (delivered.get() > 0 && destination.spools()) {
        // In a spool it is an event like any other.
        accounts.acceptUnqueued();
      }
      return delivered.get() > 0 || destination.isClosed();
    } finally {
      destination.endTurn();
    }
  }
}
