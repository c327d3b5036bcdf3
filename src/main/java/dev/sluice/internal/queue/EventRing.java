package dev.sluice.internal.queue;

import static java.util.Objects.requireNonNull;

import dev.sluice.internal.Waits;
import dev.sluice.internal.event.FrozenEvent;
import dev.sluice.spi.Level;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;
import org.jspecify.annotations.Nullable;

/**
 * One stretch of an {@link EventQueue}: a ring of encoded events for many producers and one
 * consumer, which neither locks nor allocates.
 *
 * <p>A position packs an event number and a byte offset into one long, so one compare-and-set
 * claims both a slot and its bytes. The producer copies its line in, and publishes it by writing
 * the slot's header last. Lines lie back to back, so a batch is one run of bytes for one system
 * call; a line that would cross the end of the array starts at its beginning.
 *
 * <p>Where it bends the contract of a queue: a producer that is descheduled between claim and
 * publication holds back the events behind it, so {@link #poll} can find nothing though {@link
 * #depth} is above zero.
 */
final class EventRing {
  private static final long CLOSED_BIT = Long.MIN_VALUE;
  private static final int NUMBER_MASK = Integer.MAX_VALUE;
  private static final int LEVEL_MASK = 7;
  private static final int PARCEL_BIT = 8;
  private static final int LENGTH_SHIFT = 4;
  private static final Level[] LEVELS = Level.values();
  private static final VarHandle HEADER = MethodHandles.arrayElementVarHandle(int[].class);

  // Where the two positions are. Each has 128 bytes to either side, as processors fetch cache lines
  // in pairs.
  private static final int CLAIMED = 16;
  private static final int FREED = 32;

  /** How many events it may hold now, which its queue decides. */
  volatile int limit;

  private final AtomicLongArray positions = new AtomicLongArray(FREED + CLAIMED);
  private final AtomicLong parcelBytes;
  private final int urgentBytes;
  private final int slotMask;

  /** A slot's length, level and parcel bit; zero until its event is published. */
  private final int[] headers;

  private final long[] times;
  private final byte[] bytes;
  private final @Nullable Parcel[] parcels;
  private volatile int fence;

  /**
   * Slots and bytes are powers of two.
   *
   * @param urgentBytes how many bytes in use make the queue half full
   * @param parcelBytes the weight of the parcels in the whole queue
   */
  EventRing(int slots, int byteCount, int urgentBytes, AtomicLong parcelBytes) {
    this.urgentBytes = urgentBytes;
    this.parcelBytes = parcelBytes;
    slotMask = slots - 1;
    headers = new int[slots];
    times = new long[slots];
    parcels = new Parcel[slots];
    bytes = new byte[byteCount];
  }

  /** Adds an event, if its bytes fit and at least {@code freeSlots} remain below the limit. */
  Offer offer(
      byte[] line,
      int length,
      Level level,
      long epochMillis,
      @Nullable Parcel parcel,
      int freeSlots) {
    int header = header(length, level, parcel);
    while (true) {
      long head = positions.get(FREED);
      long tail = positions.get(CLAIMED);
      if (tail < 0) {
        return Offer.CLOSED;
      }
      int most = limit;
      int depth = distance(head, tail);
      int start = startOf((int) tail, length);
      int used = start + length - (int) head;
      int slot = number(tail) & slotMask;
      if (depth > Math.min(most - freeSlots, slotMask) || used > bytes.length) {
        if (head == positions.get(FREED)) {
          return depth > most - freeSlots ? Offer.FULL : Offer.OUTGROWN;
        }
      } else if (positions.compareAndSet(
          CLAIMED, tail, position(number(tail) + 1, start + length))) {
        int index = start & (bytes.length - 1);
        times[slot] = epochMillis;
        try {
          if (parcel != null) {
            parcels[slot] = parcel;
            parcel.chargeTo(parcelBytes);
          }
          System.arraycopy(line, 0, bytes, index, length);
          HEADER.setRelease(headers, slot, header);
        } catch (Throwable overflow) {
          // A slot that stayed unpublished would stop the queue for good, so this does the same
          // without calling any method. The volatile write and read keep the header last. The fence
          // is always 0; as a step, it spares the compiler unrolling this loop in every caller.
          for (int i = 0; i < length; i += 1 + fence) {
            bytes[index + i] = line[i];
          }
          fence = 0;
          headers[slot] = header | fence;
        }
        return taken(most / 2 - 1 - depth, urgentBytes - used);
      }
    }
  }

  private static int header(int length, Level level, @Nullable Parcel parcel) {
    return length << LENGTH_SHIFT | (parcel == null ? 0 : PARCEL_BIT) | level.ordinal();
  }

  /**
   * Without a branch: one that is first taken under load would have the whole log call compiled
   * again.
   */
  private static Offer taken(int slotsToHalf, int bytesToHalf) {
    return Offer.ALL[(slotsToHalf | bytesToHalf) >>> 31];
  }

  /**
   * Fills an empty batch with the oldest published events, which stay in the ring until released.
   * Consumer only.
   */
  void poll(PendingBatch batch) {
    long head = positions.get(FREED);
    int offset = (int) head;
    for (int i = 0; i <= slotMask && !batch.isFull(); i++) {
      int slot = (number(head) + i) & slotMask;
      int header = (int) HEADER.getAcquire(headers, slot);
      if (header == 0) {
        return;
      }
      int length = header >>> LENGTH_SHIFT;
      int start = startOf(offset, length);
      int index = start & (bytes.length - 1);
      Parcel parcel = (header & PARCEL_BIT) == 0 ? null : parcels[slot];
      byte[] large = parcel == null ? null : parcel.largeLine;
      if (i == 0) {
        batch.begin(large != null ? large : bytes, large != null ? 0 : index);
      } else if (large != null || index != batch.end(i - 1)) {
        return;
      }
      batch.add(
          large != null ? large.length : length,
          LEVELS[header & LEVEL_MASK],
          times[slot],
          parcel == null ? null : parcel.fields);
      if (large != null) {
        return;
      }
      offset = start + length;
    }
  }

  /** Frees the oldest events, which must have been polled. Consumer only. */
  void release(int count) {
    long head = positions.get(FREED);
    int offset = (int) head;
    for (int i = 0; i < count; i++) {
      int slot = (number(head) + i) & slotMask;
      int length = headers[slot] >>> LENGTH_SHIFT;
      offset = startOf(offset, length) + length;
      if ((headers[slot] & PARCEL_BIT) != 0) {
        Parcel parcel = requireNonNull(parcels[slot]);
        parcel.refundTo(parcelBytes);
        parcels[slot] = null;
      }
      headers[slot] = 0;
    }
    positions.set(FREED, position(number(head) + count, offset));
  }

  /** Adds the rescues of the events in a closed ring. Nothing may be released meanwhile. */
  void collectRescues(List<Runnable> rescues) {
    for (int i = 0; i < depth(); i++) {
      int slot = (number(positions.get(FREED)) + i) & slotMask;
      while ((int) HEADER.getAcquire(headers, slot) == 0) {
        Waits.pause(1000);
      }
      Parcel parcel = parcels[slot];
      Runnable rescue = parcel == null ? null : FrozenEvent.rescueOf(parcel.fields);
      if (rescue != null) {
        rescues.add(rescue);
      }
    }
  }

  /** Refuses all later offers. What was taken can still be polled. */
  void close() {
    positions.getAndUpdate(CLAIMED, tail -> tail | CLOSED_BIT);
  }

  /** Exact while nothing is released. */
  int depth() {
    return distance(positions.get(FREED), positions.get(CLAIMED));
  }

  boolean hasUrgentBytes() {
    return (int) positions.get(CLAIMED) - (int) positions.get(FREED) >= urgentBytes;
  }

  int slots() {
    return slotMask + 1;
  }

  int byteCount() {
    return bytes.length;
  }

  /** Where a line starts if the one before it ended at {@code offset}. */
  private int startOf(int offset, int length) {
    int room = bytes.length - (offset & (bytes.length - 1));
    return offset + (room & ((room - length) >> 31));
  }

  private static long position(int number, int offset) {
    return (long) (number & NUMBER_MASK) << 32 | Integer.toUnsignedLong(offset);
  }

  private static int number(long position) {
    return (int) (position >>> 32) & NUMBER_MASK;
  }

  private static int distance(long head, long tail) {
    return (number(tail) - number(head)) & NUMBER_MASK;
  }
}
