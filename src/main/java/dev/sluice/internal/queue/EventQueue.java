package dev.sluice.internal.queue;

import dev.sluice.internal.accounts.Accounts;
import dev.sluice.internal.event.FrozenEvent;
import dev.sluice.spi.Level;
import dev.sluice.spi.Utf8Buffer;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * A bounded queue of encoded events, for many producers and one consumer. It leases its room out to
 * {@link Page}s, hundreds of events at a time, and takes the leases back before it refuses an
 * event.
 *
 * <p>An offer under a lease takes no lock. Everything else runs under this object's monitor, which
 * no error can leave held. Callers that must wait stand in a line, and the consumer itself moves
 * their events in as room comes free. So they are served in turn, and nobody depends on a waiting
 * thread getting a processor or a carrier.
 *
 * <p>Where it bends the contract of a queue: a producer that is descheduled between claim and
 * publication holds back the other events, so {@link #poll} can find nothing though {@link #depth}
 * is above zero.
 */
public final class EventQueue implements Accounts.Queue {
  /** A lease takes this part of the room, so that other stripes get theirs. */
  private static final int LEASES_IN_ROOM = 4;

  private final int capacity;
  private final int slotsForInfo;
  private final int maxBytes;
  private final Parcels parcels;
  private final QueueIntake intake;

  // Guarded by this.
  private final Stripes stripes = new Stripes();
  private final Set<Waiter> waiters = new LinkedHashSet<>();
  private Merge merge = new Merge();
  private long released;
  private boolean closed;
  private boolean refused;

  /**
   * Makes a queue for this many events, with room for lines of a usual length.
   *
   * @param discardingThreshold how many slots must be free for an event below WARN
   */
  public EventQueue(int capacity, int discardingThreshold) {
    this.capacity = capacity;
    slotsForInfo = Math.max(1, discardingThreshold);
    int slots = Integer.highestOneBit(capacity * 2 - 1);
    maxBytes = Math.max(1 << 20, Math.min(1 << 26, slots * Page.BYTES_PER_SLOT));
    parcels = new Parcels(2L * maxBytes);
    intake = new QueueIntake(this, stripes, parcels);
  }

  /** Where producers offer their events. */
  public QueueIntake intake() {
    return intake;
  }

  /**
   * Puts the calling thread's event in line, and wakes that thread when it has its answer. The
   * buffer must stay as it is until {@link #leave}.
   */
  public synchronized Waiter waitInLine(
      Utf8Buffer line, Level level, long epochMillis, @Nullable FrozenEvent fields) {
    Waiter waiter = new Waiter(line, level, epochMillis, fields);
    stripes.revokeLeases();
    waiters.add(waiter);
    admit();
    return waiter;
  }

  /** Ends a wait, and returns its answer, which is {@code FULL} if its turn has not come. */
  public Offer leave(Waiter waiter) {
    if (!waiter.isAnswered()) {
      synchronized (this) {
        waiters.remove(waiter);
        admit();
      }
    }
    return waiter.answer;
  }

  /** Fills the batch with the oldest events, which stay until they are released. Consumer only. */
  public void poll(PendingBatch batch) {
    batch.clear();
    Merge begun;
    synchronized (this) {
      // Somebody may have found no memory for a page, with no release to come.
      admit();
      begun = merge;
      begun.begin(stripes.oldest());
    }
    begun.fill(batch);
  }

  /**
   * Puts the event at an index into a batch that takes one, and leaves the last poll as it is.
   * Consumer only.
   */
  public synchronized void sample(int index, PendingBatch batch) {
    Merge aside = new Merge();
    aside.begin(stripes.oldest());
    for (int i = 0; i <= index && (i == 0 || batch.size() > 0); i++) {
      batch.clear();
      aside.fill(batch);
    }
  }

  /** Whether an event has found no room since room was last made. */
  public synchronized boolean hasRefusedSinceRelease() {
    return refused;
  }

  /** Frees the oldest events of the last poll, for those that wait. Consumer only. */
  public synchronized void release(int count) {
    for (int i = 0; i < count; i++) {
      stripes.release(merge.nextToRelease());
    }
    released += count;
    refused = false;
    reopenIntake();
    admit();
  }

  /** Whether it is open and empty. Its next event then has no lease, and so gives a signal. */
  public synchronized boolean isReadyToSleep() {
    return mark() == released && !closed && waiters.isEmpty();
  }

  /** Gives the memory of an idle queue back. Consumer only. */
  public synchronized void shrink() {
    if (stripes.isGrown() && isReadyToSleep()) {
      dropPages();
    }
  }

  /** Whether it holds more memory than a queue that is seldom used. */
  public synchronized boolean isGrown() {
    return stripes.isGrown();
  }

  /** Refuses all later offers, and those that wait. What was taken can still be polled. */
  public synchronized void close() {
    closed = true;
    stripes.revokeLeases();
    reopenIntake();
    admit();
  }

  /** Closes and empties the queue, and returns the rescues of its events. Release nothing after. */
  public synchronized List<Runnable> clear() {
    close();
    List<Runnable> rescues = new Merge().rescuesOf(stripes);
    released = entered();
    dropPages();
    return rescues;
  }

  public synchronized boolean isClosed() {
    return closed;
  }

  /** Whether half its slots or half its bytes are taken, or somebody waits. */
  public synchronized boolean isHalfFull() {
    return depth() > capacity / 2
        || stripes.bytes() >= maxBytes / 2
        || parcels.areHalfFull()
        || !waiters.isEmpty();
  }

  /** How many events have entered. No later one is released before all of these are. */
  public synchronized long mark() {
    // A producer that has its stamp but no slot yet must take a later stamp.
    stripes.revokeLeases();
    return entered();
  }

  /** How many events have been released. */
  public synchronized long released() {
    return released;
  }

  @Override
  public synchronized long entered() {
    return released + depth();
  }

  @Override
  public synchronized int depth() {
    return stripes.depth();
  }

  /** How many events fit. */
  public int capacity() {
    return capacity;
  }

  int slotsNeededBy(Level level) {
    return level.isAtLeast(Level.WARN) ? 1 : slotsForInfo;
  }

  /** Does what the first meeting of two producers does. */
  synchronized void spread() {
    stripes.spread();
  }

  /** Adds an event that had no lease, and gives its page a new one. */
  synchronized Offer offer(
      Utf8Buffer line, Level level, long epochMillis, @Nullable FrozenEvent fields) {
    Offer answer = waiters.isEmpty() ? add(line, level, epochMillis, fields) : Offer.FULL;
    if (answer != Offer.TAKEN) {
      refused |= answer == Offer.FULL;
      return answer;
    }
    stripes.lease(Math.max(0, unpromised() - slotsForInfo) / LEASES_IN_ROOM);
    return isHalfFull() ? Offer.TAKEN_HALF_FULL : answer;
  }

  private Offer add(Utf8Buffer line, Level level, long epochMillis, @Nullable FrozenEvent fields) {
    if (closed) {
      return Offer.CLOSED;
    }
    if (unpromised() < slotsForInfo) {
      stripes.revokeLeases();
    }
    int length = Parcels.isLarge(line) ? 0 : line.length();
    boolean outOfBytes = length > 0 && stripes.bytes() >= maxBytes;
    if (outOfBytes || unpromised() < slotsNeededBy(level)) {
      intake.refusesFrom = outOfBytes ? 1 : slotsNeededBy(level);
      return Offer.FULL;
    }
    try {
      boolean needsParcel = fields != null || Parcels.isLarge(line);
      Parcel parcel = needsParcel ? parcels.pack(line, fields) : null;
      if (needsParcel && parcel == null) {
        return Offer.FULL;
      }
      stripes.add(line.reserve(0), length, level, epochMillis, parcel);
      return Offer.TAKEN;
    } catch (OutOfMemoryError e) {
      // The events that it holds will make room.
      return Offer.FULL;
    }
  }

  /** Serves the line from its head, for as long as there is room. */
  private void admit() {
    while (!waiters.isEmpty()) {
      Waiter next = waiters.iterator().next();
      Offer answer = add(next.line, next.level, next.epochMillis, next.fields);
      if (answer == Offer.FULL) {
        return;
      }
      waiters.remove(next);
      next.answer = answer;
      LockSupport.unpark(next.thread);
    }
  }

  private int unpromised() {
    return capacity - stripes.promised();
  }

  private void reopenIntake() {
    // Even an unchanged write would cost the producers a cache miss.
    if (intake.refusesFrom != QueueIntake.REFUSES_NONE) {
      intake.refusesFrom = QueueIntake.REFUSES_NONE;
    }
  }

  private void dropPages() {
    merge = new Merge();
    stripes.reset();
  }
}
