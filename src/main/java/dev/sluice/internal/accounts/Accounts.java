package dev.sluice.internal.accounts;

import static java.util.Objects.requireNonNull;

import com.codahale.metrics.Timer;
import java.time.Clock;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.Stream;

/**
 * One appender's counts, which outlive reloads. At rest, {@code accepted = written + dropped +
 * failed + queued}.
 */
public final class Accounts {
  /** A queue that counts its own intake, which spares each log call an atomic update. */
  public interface Queue {
    /** How many events have ever entered. */
    long entered();

    /** How many events are waiting or being written. */
    int depth();

    /** Whether its events are on their way out, rather than held in case they are wanted. */
    default boolean drains() {
      return true;
    }
  }

  private static final long TROUBLE_MILLIS = 10_000;

  private final LongAdder acceptedUnqueued = new LongAdder();
  private final LongAdder written = new LongAdder();
  private final LongAdder failed = new LongAdder();
  private final AtomicLongArray dropped = new AtomicLongArray(Outcome.values().length);
  private final LongAdder blockedNanos = new LongAdder();
  private final Timer blocked = new Timer();
  private final AtomicReference<Queues> queues = new AtomicReference<>(new Queues(List.of(), 0));

  private final Clock clock;
  private final SpoolAccounts spool;
  private volatile int capacity;
  private volatile long troubledUntil = Long.MIN_VALUE;

  Accounts(Clock clock) {
    this.clock = clock;
    spool = new SpoolAccounts(clock);
  }

  /** The events in the appender's spool, which are a further term of the sum. */
  public SpoolAccounts spool() {
    return spool;
  }

  /**
   * Takes the depth of a spool that has been opened. What an earlier run left there counts as
   * accepted.
   */
  public void adoptSpool(long depth) {
    long found = depth - spool.depth();
    acceptedUnqueued.add(found);
    spool.add(found);
  }

  /** Counts an accepted event that enters no queue. */
  public void acceptUnqueued() {
    acceptedUnqueued.increment();
  }

  /** Counts accepted events that have met their fate at the destination. */
  public void settle(int writtenCount, int failedCount) {
    written.add(writtenCount);
    if (failedCount > 0) {
      failed.add(failedCount);
      troubledUntil = clock.millis() + TROUBLE_MILLIS;
    }
  }

  /** Counts accepted events as dropped. */
  public void drop(Outcome reason, long count) {
    dropped.addAndGet(reason.ordinal(), count);
    // A rate limit and a recorder that drop are doing what they were asked to.
    if (reason != Outcome.RATE && reason != Outcome.UNNEEDED) {
      troubledUntil = clock.millis() + TROUBLE_MILLIS;
    }
  }

  /** Whether an event was dropped or failed in the last ten seconds. */
  public boolean hasLostLately() {
    return clock.millis() < troubledUntil;
  }

  /** Counts one caller's wait. */
  public void waited(long nanos) {
    blockedNanos.add(nanos);
    blocked.update(nanos, TimeUnit.NANOSECONDS);
  }

  /** Starts to count a queue. During a reload there are two. */
  public void attach(Queue queue) {
    queues.updateAndGet(
        now ->
            new Queues(
                Stream.concat(now.open().stream(), Stream.of(queue)).toList(),
                now.enteredClosed()));
  }

  /** Keeps the intake of a queue that takes no more, and lets go of its memory. */
  public void detach(Queue queue) {
    queues.updateAndGet(
        now ->
            now.open().contains(queue)
                ? new Queues(
                    now.open().stream().filter(each -> !each.equals(queue)).toList(),
                    now.enteredClosed() + queue.entered())
                : now);
  }

  /** Events that passed the threshold and the filters. */
  public long accepted() {
    Queues now = requireNonNull(queues.get());
    return acceptedUnqueued.sum()
        + now.enteredClosed()
        + now.open().stream().mapToLong(Queue::entered).sum();
  }

  /** Events that the destination took. */
  public long written() {
    return written.sum();
  }

  /** Events that the layout or the destination failed on. */
  public long failed() {
    return failed.sum();
  }

  /** Events dropped for any reason. */
  public long dropped() {
    return Arrays.stream(Outcome.values()).mapToLong(this::dropped).sum();
  }

  /** Events dropped for one reason. */
  public long dropped(Outcome reason) {
    return dropped.get(reason.ordinal());
  }

  /** Events waiting or being written. */
  public int depth() {
    return requireNonNull(queues.get()).open().stream().mapToInt(Queue::depth).sum();
  }

  /** The size of the appender's queue; 0 without one. */
  public int capacity() {
    return capacity;
  }

  /** Notes the size of the appender's queue. */
  public void setCapacity(int capacity) {
    this.capacity = capacity;
  }

  /** Events in queues that nobody should wait for. */
  int held() {
    return requireNonNull(queues.get()).open().stream()
        .filter(queue -> !queue.drains())
        .mapToInt(Queue::depth)
        .sum();
  }

  Timer blocked() {
    return blocked;
  }

  long blockedNanos() {
    return blockedNanos.sum();
  }

  private record Queues(List<Queue> open, long enteredClosed) {}
}
