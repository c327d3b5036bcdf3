package dev.sluice.internal.delivery;

import dev.sluice.internal.Background;
import dev.sluice.internal.StackRoom;
import dev.sluice.internal.accounts.Accounts;
import dev.sluice.internal.accounts.Outcome;
import dev.sluice.internal.accounts.Settlement;
import dev.sluice.internal.accounts.SpoolShares;
import dev.sluice.internal.encoding.Encoder;
import dev.sluice.internal.event.CallState;
import dev.sluice.internal.event.FrozenEvent;
import dev.sluice.internal.queue.PendingBatch;
import dev.sluice.internal.status.StatusLog;
import dev.sluice.spi.Level;
import dev.sluice.spi.Utf8Buffer;
import java.time.Clock;
import java.time.Duration;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Announces an appender's drops in its own output, at most once in five seconds. */
public final class DropNotices implements Settlement.DropListener {
  /** Lets a burst of drops end before it is told. */
  private static final Duration FIRST_DELAY = Duration.ofMillis(200);

  private static final Duration INTERVAL = Duration.ofSeconds(5);

  private final GuardedAppender appender;
  private final @Nullable Encoder encoder;
  private final Clock clock;
  private final Settlement settlement;
  private final AtomicLongArray untold = new AtomicLongArray(Outcome.values().length);
  private final AtomicBoolean scheduled = new AtomicBoolean();

  /** Keeps the last notice, at the stop, from passing one that is under way. No caller takes it. */
  private final Object announcing = new Object();

  /** The part of {@link #untold} that the status log has had. Guarded by {@link #announcing}. */
  private final long[] inStatusLog = new long[untold.length()];

  /** Without an encoder the appender has no output, and the notices go to the status log. */
  public DropNotices(
      GuardedAppender appender, @Nullable Encoder encoder, Clock clock, Accounts accounts) {
    this.appender = appender;
    this.encoder = encoder;
    this.clock = clock;
    settlement = new Settlement(appender.source(), accounts, this);
  }

  /** The settlement whose drops these are. */
  public Settlement settlement() {
    return settlement;
  }

  @Override
  public void dropped(Outcome reason, long count) {
    untold.addAndGet(reason.ordinal(), count);
    schedule(FIRST_DELAY);
  }

  /** Writes the notice now, if there is anything to tell. */
  public void announce() {
    synchronized (announcing) {
      long[] counts = new long[untold.length()];
      Arrays.setAll(counts, untold::get);
      if (Arrays.stream(counts).sum() > 0 && write(counts)) {
        Arrays.fill(inStatusLog, 0);
        for (int i = 0; i < counts.length; i++) {
          untold.addAndGet(i, -counts[i]);
        }
      }
    }
  }

  private void schedule(Duration delay) {
    if (!scheduled.get()) {
      StackRoom.require();
      if (scheduled.compareAndSet(false, true)) {
        var unused = Background.after(delay, this::announceAndRest);
      }
    }
  }

  private void announceAndRest() {
    // A stalled write holds the permit. Counting after it returns tells of the whole stall at once.
    appender.permit.acquire();
    appender.permit.release();
    // In a spool that is backed up, the notice would be forced out in its turn, and its count too.
    if (!appender.isBackedUp() || appender.life() == Life.CLOSED) {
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
    String reasons =
        Outcome.DROPS.stream()
            .filter(reason -> counts[reason.ordinal()] > 0)
            .map(reason -> counts[reason.ordinal()] + " because " + reason.explanation())
            .collect(Collectors.joining(", "));
    long total = Arrays.stream(counts).sum();
    return "Sluice dropped "
        + total
        + (total == 1 ? " event for " : " events for ")
        + appender.source()
        + ": "
        + reasons;
  }

  /** Returns false if the notice should be tried again later. */
  private boolean write(long[] counts) {
    FrozenEvent notice = FrozenEvent.notice(clock, Level.WARN, "dev.sluice", describe(counts));
    Utf8Buffer line = new Utf8Buffer();
    try {
      if (encoder == null || !encoder.frame(encoder.encode(notice, line), line)) {
        tellStatusLog(counts, null);
        return true;
      }
    } catch (Throwable fault) {
      tellStatusLog(counts, fault);
      return true;
    }
    SpoolShares spool = appender.spool();
    AtomicInteger delivered = new AtomicInteger();
    PendingBatch batch =
        new PendingBatch(
            1,
            (taken, failed) -> {
              delivered.addAndGet(taken);
              if (spool != null) {
                // In a spool it is an event like any other.
                settlement.settleBatch(taken, 0, false, spool);
              }
            });
    batch.hold(line, notice, notice);
    appender.permit.acquire();
    try {
      boolean closed = appender.life() == Life.CLOSED;
      if (!closed && !appender.isDown()) {
        appender.write(batch, null, CallState.current());
      }
      if (delivered.get() == 0 || spool != null) {
        tellStatusLog(counts, null);
      }
      return delivered.get() > 0 || closed;
    } finally {
      appender.permit.release();
    }
  }

  /** A notice may be tried many times, and the numbers in the status log must still add up. */
  private void tellStatusLog(long[] counts, @Nullable Throwable cause) {
    long[] news = new long[counts.length];
    Arrays.setAll(news, i -> counts[i] - inStatusLog[i]);
    if (Arrays.stream(news).sum() > 0) {
      StatusLog.report(Level.WARN, appender.source(), describe(news), cause);
      System.arraycopy(counts, 0, inStatusLog, 0, counts.length);
    }
  }
}
