package dev.sluice.internal.queue;

import dev.sluice.internal.accounts.Accounts;
import dev.sluice.internal.event.FrozenEvent;
import dev.sluice.spi.Level;
import dev.sluice.spi.Utf8Buffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * A bounded queue of encoded events: a chain of {@link EventRing}s, of which producers fill the
 * last. It starts small, and grows by closing its last ring and adding a larger one.
 *
 * <p>An offer that finds room takes no lock. Everything else runs under this object's monitor,
 * which no error can leave held. Callers that must wait stand in a line, and the consumer itself
 * moves their events in as room comes free. So they are served in turn, and nobody depends on a
 * waiting thread getting a processor or a carrier.
 */
public final class EventQueue implements Accounts.Queue {
  private static final int BYTES_PER_SLOT = 128;
  private static final int FIRST_SLOTS = 64;
  private static final int FIRST_BYTES = FIRST_SLOTS * BYTES_PER_SLOT;
  private static final int GROWTH = 4;

  private final int capacity;
  private final int maxSlots;
  private final int maxBytes;
  private final AtomicLong parcelBytes = new AtomicLong();
  private final QueueIntake intake;

  // Guarded by this.
  private final Deque<EventRing> rings = new ArrayDeque<>();
  private final Set<Waiter> waiters = new LinkedHashSet<>();
  private long released;
  private boolean closed;

  /** Makes a queue for this many events, with room for lines of a usual length. */
  public EventQueue(int capacity) {
    this.capacity = capacity;
    maxSlots = powerOfTwoFrom(capacity);
    maxBytes = Math.max(1 << 20, Math.min(1 << 26, maxSlots * BYTES_PER_SLOT));
    EventRing first = ring(FIRST_SLOTS, FIRST_BYTES);
    first.limit = capacity;
    rings.add(first);
    intake = new QueueIntake(this, first, parcelBytes, maxBytes);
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
    EventRing first;
    synchronized (this) {
      while (rings.size() > 1 && rings.getFirst().depth() == 0) {
        rings.removeFirst();
      }
      first = rings.getFirst();
    }
    first.poll(batch);
  }

  /** Frees the oldest events, which must have been polled, for those that wait. Consumer only. */
  public synchronized void release(int count) {
    rings.getFirst().release(count);
    released += count;
    admit();
  }

  /** Gives the memory of an idle queue back. Consumer only. */
  public synchronized void shrink() {
    if (!closed && isGrown()) {
      append(ring(FIRST_SLOTS, FIRST_BYTES));
    }
  }

  /** Whether it holds more memory than it began with. */
  public boolean isGrown() {
    return intake.last.byteCount() > FIRST_BYTES;
  }

  /** Refuses all later offers, and those that wait. What was taken can still be polled. */
  public synchronized void close() {
    closed = true;
    intake.last.close();
    admit();
  }

  /** Closes and empties the queue, and returns the rescues of its events. Release nothing after. */
  public synchronized List<Runnable> clear() {
    close();
    List<Runnable> rescues = new ArrayList<>();
    rings.forEach(ring -> ring.collectRescues(rescues));
    released = entered();
    intake.last = ring(1, 1);
    intake.last.close();
    rings.clear();
    rings.add(intake.last);
    return rescues;
  }

  public synchronized boolean isClosed() {
    return closed;
  }

  /** Whether half its slots or half its bytes are taken, or somebody waits. */
  public synchronized boolean isHalfFull() {
    return depth() > capacity / 2
        || intake.last.hasUrgentBytes()
        || parcelBytes.get() > maxBytes
        || !waiters.isEmpty();
  }

  @Override
  public synchronized long entered() {
    return released + depth();
  }

  @Override
  public synchronized int depth() {
    return depthBeforeLast() + intake.last.depth();
  }

  /** How many events fit. */
  public int capacity() {
    return capacity;
  }

  synchronized Offer offerGrowing(
      Utf8Buffer line, Level level, long epochMillis, @Nullable FrozenEvent fields, int freeSlots) {
    while (true) {
      Offer answer = intake.offerToLast(line, level, epochMillis, fields, freeSlots);
      if (answer != Offer.OUTGROWN) {
        return answer;
      }
      if (intake.last.slots() == maxSlots && intake.last.byteCount() == maxBytes) {
        return Offer.FULL;
      }
      int forLine =
          line.length() <= QueueIntake.MAX_INLINE_BYTES ? powerOfTwoFrom(2 * line.length() + 1) : 0;
      EventRing larger;
      try {
        larger =
            ring(intake.last.slots() * GROWTH, Math.max(forLine, intake.last.byteCount() * GROWTH));
      } catch (OutOfMemoryError e) {
        // The events that it holds will make room.
        return Offer.FULL;
      }
      append(larger);
    }
  }

  private void append(EventRing next) {
    intake.last.close();
    next.limit = waiters.isEmpty() ? capacity - depth() : 0;
    rings.add(next);
    intake.last = next;
  }

  /** Serves the line from its head, for as long as there is room. */
  private void admit() {
    updateLimit();
    while (!waiters.isEmpty()) {
      Waiter next = waiters.iterator().next();
      // The limit stays at zero for all others, so this asks for the room that is really there.
      int freeSlots = 1 - (capacity - depthBeforeLast());
      Offer answer =
          depth() >= capacity && !closed
              ? Offer.FULL
              : offerGrowing(next.line, next.level, next.epochMillis, next.fields, freeSlots);
      if (answer == Offer.FULL) {
        return;
      }
      waiters.remove(next);
      updateLimit();
      next.answer = answer;
      LockSupport.unpark(next.thread);
    }
  }

  private void updateLimit() {
    int limit = waiters.isEmpty() ? capacity - depthBeforeLast() : 0;
    // Even an unchanged write would cost the producers a cache miss.
    if (intake.last.limit != limit) {
      intake.last.limit = limit;
    }
  }

  private int depthBeforeLast() {
    int depth = 0;
    if (rings.size() > 1) {
      for (EventRing ring : rings) {
        depth += ring == intake.last ? 0 : ring.depth();
      }
    }
    return depth;
  }

  private EventRing ring(int slots, int bytes) {
    return new EventRing(
        bytes >= maxBytes ? maxSlots : Math.min(slots, maxSlots),
        Math.min(bytes, maxBytes),
        maxBytes / 2,
        parcelBytes);
  }

  private static int powerOfTwoFrom(int least) {
    return Integer.highestOneBit(least * 2 - 1);
  }
}
