package dev.sluice.internal.accounts;

import com.codahale.metrics.LockFreeExponentiallyDecayingReservoir;
import com.codahale.metrics.Timer;
import dev.sluice.internal.status.StatusLog;
import dev.sluice.spi.Level;
import java.time.Clock;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.Stream;

/**
 * The counts under one appender name, which outlive reloads. At rest, {@code accepted = written +
 * dropped + failed + queued + spooled}. Only {@link Settlement} and {@link SpoolShares} add to
 * them.
 *
 * <p>Whatever a calling thread counts is one atomic update, so an error cannot leave half of it.
 */
public final class Accounts {
  /** A queue that counts its own intake, which spares each log call an atomic update. */
  public interface Queue {
    /** How many events have ever entered. */
    long entered();

    /** How many events are waiting or being written. */
    int depth();
  }

  private static final long TROUBLE_MILLIS = 10_000;

  /** Events that were accepted and settled in one step. */
  private final LongAdder[] immediate = adders();

  /** Events that were accepted into a queue, a spool or a wrapper, and settled later. */
  private final LongAdder[] deferred = adders();

  /** Events that came into a spool without passing a queue. */
  final LongAdder spooledDirectly = new LongAdder();

  /** Events that a wrapper has ever held, and those of them that it has let go. */
  final LongAdder held = new LongAdder();

  final LongAdder released = new LongAdder();

  private final LongAdder blockedNanos = new LongAdder();
  private final Timer blocked = new Timer(LockFreeExponentiallyDecayingReservoir.builder().build());
  private final Clock clock;
  private volatile int capacity;
  private volatile long troubledUntil = Long.MIN_VALUE;

  // Guarded by this.
  private final Set<Queue> queues = new HashSet<>();
  private long enteredDetached;

  Accounts(Clock clock) {
    this.clock = clock;
  }

  private static LongAdder[] adders() {
    return Stream.generate(LongAdder::new).limit(Outcome.values().length).toArray(LongAdder[]::new);
  }

  void add(Outcome outcome, long count, boolean wasAccepted) {
    // A rate limit that drops is doing what it was asked to.
    if (count > 0 && outcome.isLoss() && outcome != Outcome.RATE) {
      troubledUntil = clock.millis() + TROUBLE_MILLIS;
    }
    (wasAccepted ? deferred : immediate)[outcome.ordinal()].add(count);
  }

  /** Whether an event was dropped or failed in the last ten seconds. */
  public boolean hasLostLately() {
    return clock.millis() < troubledUntil;
  }

  /** Counts one caller's wait. It never throws, since that caller may hold a permit by now. */
  public void waited(long nanos) {
    try {
      blockedNanos.add(nanos);
      blocked.update(nanos, TimeUnit.NANOSECONDS);
    } catch (Throwable fault) {
      StatusLog.report(Level.WARN, "metrics", "cannot time a wait", fault);
    }
  }

  /** Starts to count a queue. Routes share their accounts, so there can be many. */
  public synchronized void attach(Queue queue) {
    queues.add(queue);
  }

  /** Keeps the intake of a queue that has ended, and lets go of its memory. */
  public synchronized void detach(Queue queue) {
    if (queues.remove(queue)) {
      enteredDetached += queue.entered();
    }
  }

  /** Notes the size of the appender's queue; 0 without one. */
  public void setCapacity(int capacity) {
    this.capacity = capacity;
  }

  synchronized long accepted() {
    return Arrays.stream(immediate).mapToLong(LongAdder::sum).sum()
        + spooledDirectly.sum()
        + held.sum()
        + enteredDetached
        + queues.stream().mapToLong(Queue::entered).sum();
  }

  long count(Outcome outcome) {
    return immediate[outcome.ordinal()].sum() + deferred[outcome.ordinal()].sum();
  }

  synchronized int depth() {
    return queues.stream().mapToInt(Queue::depth).sum()
        + (int) Math.max(0, held.sum() - released.sum());
  }

  int capacity() {
    return capacity;
  }

  Timer blocked() {
    return blocked;
  }

  long blockedNanos() {
    return blockedNanos.sum();
  }
}
