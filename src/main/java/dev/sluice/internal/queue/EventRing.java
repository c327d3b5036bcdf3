package dev.sluice.internal.queue;

import static java.util.Objects.requireNonNull;

import dev.sluice.internal.accounts.Accounts;
import dev.sluice.internal.event.FrozenEvent;
import dev.sluice.spi.Level;
import dev.sluice.spi.Utf8Buffer;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A bounded queue of encoded events, for many producers and one consumer, that neither locks nor
 * allocates.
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
public final class EventRing implements Accounts.Queue {
  /** The outcome of an offer. */
  public enum Offer {
    TAKEN,
    /** Taken, and the ring is more than half full. */
    TAKEN_HALF_FULL,
    FULL,
    CLOSED;

    private static final Offer[] ALL = values();

    /** For {@link IdleStrategy#ring}: 0 while the ring has plenty of room, else 1. */
    public int urgency() {
      return -ordinal() >>> 31;
    }
  }

  private static final int BYTES_PER_SLOT = 128;
  private static final int MIN_BYTES = 1 << 20;
  private static final int MAX_BYTES = 1 << 26;
  private static final int MAX_INLINE_BYTES = 1 << 17;

  private static final long CLOSED_BIT = Long.MIN_VALUE;
  private static final int NUMBER_MASK = Integer.MAX_VALUE;
  private static final int LEVEL_MASK = 7;
  private static final int PARCEL_BIT = 8;
  private static final int LENGTH_SHIFT = 4;
  private static final Level[] LEVELS = Level.values();

  private final AtomicLong claimed = new Padded();
  private final AtomicLong freed = new Padded();
  private final AtomicLong releasedCount = new AtomicLong();

  private final int capacity;
  private final int slotMask;

  /** A slot's length, level and parcel bit; zero until its event is published. */
  private final AtomicIntegerArray headers;

  private final long[] times;

  private final byte[] bytes;
  private final @Nullable Parcel[] parcels;
  private final AtomicLong parcelBytes = new AtomicLong();

  /** Makes a ring for this many events, with room for lines of a usual length. */
  public EventRing(int capacity) {
    this(capacity, Math.max(MIN_BYTES, Math.min(MAX_BYTES, slotsFor(capacity) * BYTES_PER_SLOT)));
  }

  /**
   * The number of bytes is a power of two, and at least twice the longest line that is offered
   * inline.
   */
  EventRing(int capacity, int byteCount) {
    this.capacity = capacity;
    slotMask = slotsFor(capacity) - 1;
    headers = new AtomicIntegerArray(slotsFor(capacity));
    times = new long[slotsFor(capacity)];
    parcels = new Parcel[slotsFor(capacity)];
    bytes = new byte[byteCount];
  }

  private static int slotsFor(int capacity) {
    return Integer.highestOneBit(capacity * 2 - 1);
  }

  /**
   * Adds an event, if at least {@code freeSlots} slots are free and its bytes fit.
   *
   * @param fields the event itself, for an appender that needs it
   */
  public Offer offer(
      Utf8Buffer line, Level level, long epochMillis, @Nullable FrozenEvent fields, int freeSlots) {
    if (fields == null && line.length() <= MAX_INLINE_BYTES) {
      return add(line.reserve(0), line.length(), level, epochMillis, null, freeSlots);
    }
    boolean inline = line.length() <= MAX_INLINE_BYTES;
    long weight = (inline ? 0 : line.length()) + (fields == null ? 0 : fields.weight());
    Offer outcome = claimed.get() < 0 ? Offer.CLOSED : Offer.FULL;
    // A lone parcel is taken whatever it weighs, or it could never pass.
    long before = parcelBytes.getAndAdd(weight);
    try {
      if (before == 0 || before + weight <= 2L * bytes.length) {
        Parcel parcel =
            new Parcel(
                inline ? null : Arrays.copyOf(line.reserve(0), line.length()), fields, weight);
        outcome =
            add(line.reserve(0), inline ? line.length() : 0, level, epochMillis, parcel, freeSlots);
      }
    } finally {
      if (outcome == Offer.FULL || outcome == Offer.CLOSED) {
        parcelBytes.addAndGet(-weight);
      }
    }
    // Parcels can fill the ring long before its slots run out.
    return outcome == Offer.TAKEN && before + weight > bytes.length
        ? Offer.TAKEN_HALF_FULL
        : outcome;
  }

  private Offer add(
      byte[] line,
      int length,
      Level level,
      long epochMillis,
      @Nullable Parcel parcel,
      int freeSlots) {
    while (true) {
      long head = freed.get();
      long tail = claimed.get();
      if (tail < 0) {
        return Offer.CLOSED;
      }
      int depth = distance(head, tail);
      int start = startOf((int) tail, length);
      int used = start + length - (int) head;
      if (depth > capacity - freeSlots || used > bytes.length) {
        if (head == freed.get()) {
          return Offer.FULL;
        }
      } else if (claimed.compareAndSet(tail, position(number(tail) + 1, start + length))) {
        int slot = number(tail) & slotMask;
        System.arraycopy(line, 0, bytes, start & (bytes.length - 1), length);
        if (parcel != null) {
          parcels[slot] = parcel;
        }
        times[slot] = epochMillis;
        headers.setRelease(
            slot, length << LENGTH_SHIFT | (parcel == null ? 0 : PARCEL_BIT) | level.ordinal());
        // Without a branch: one that is first taken under load would have the whole log call
        // compiled again.
        return Offer.ALL[((capacity / 2 - 1 - depth) | (bytes.length / 2 - used)) >>> 31];
      }
    }
  }

  /**
   * Fills the batch with the oldest published events, which stay in the ring until released.
   * Consumer only.
   */
  public void poll(PendingBatch batch) {
    long head = freed.get();
    int offset = (int) head;
    batch.clear();
    for (int i = 0; i <= slotMask && !batch.isFull(); i++) {
      int slot = (number(head) + i) & slotMask;
      int header = headers.getAcquire(slot);
      if (header == 0) {
        return;
      }
      int length = header >>> LENGTH_SHIFT;
      int start = startOf(offset, length);
      int index = start & (bytes.length - 1);
      Parcel parcel = (header & PARCEL_BIT) == 0 ? null : parcels[slot];
      byte[] large = parcel == null ? null : parcel.largeLine();
      if (i == 0) {
        batch.begin(large != null ? large : bytes, large != null ? 0 : index);
      } else if (large != null || index != batch.end(i - 1)) {
        return;
      }
      Level level = LEVELS[header & LEVEL_MASK];
      batch.add(
          large != null ? large.length : length,
          level,
          times[slot],
          parcel == null ? null : parcel.fields());
      if (large != null) {
        return;
      }
      offset = start + length;
    }
  }

  /** Frees the oldest events, which must have been polled. Consumer only. */
  public void release(int count) {
    long head = freed.get();
    int offset = (int) head;
    for (int i = 0; i < count; i++) {
      int slot = (number(head) + i) & slotMask;
      int header = headers.getPlain(slot);
      int length = header >>> LENGTH_SHIFT;
      offset = startOf(offset, length) + length;
      if ((header & PARCEL_BIT) != 0) {
        parcelBytes.addAndGet(-requireNonNull(parcels[slot]).weight());
        parcels[slot] = null;
      }
      headers.setPlain(slot, 0);
    }
    freed.set(position(number(head) + count, offset));
    releasedCount.set(releasedCount.get() + count);
  }

  /**
   * The rescues of the events that are still in a closed ring. Nothing may be released meanwhile.
   */
  public List<Runnable> rescues() {
    int first = number(freed.get());
    return IntStream.range(0, depth())
        .mapToObj(
            i ->
                (headers.get((first + i) & slotMask) & PARCEL_BIT) == 0
                    ? null
                    : FrozenEvent.rescueOf(
                        requireNonNull(parcels[(first + i) & slotMask]).fields()))
        .filter(Objects::nonNull)
        .toList();
  }

  /** Refuses all later offers. What was taken can still be polled. */
  public void close() {
    claimed.getAndUpdate(tail -> tail | CLOSED_BIT);
  }

  /** Whether half its slots, or half its bytes, are taken. */
  public boolean isHalfFull() {
    long head = freed.get();
    long tail = claimed.get();
    return distance(head, tail) > capacity / 2
        || (int) tail - (int) head >= bytes.length / 2
        || parcelBytes.get() > bytes.length;
  }

  /** Whether {@link #close} was called. */
  public boolean isClosed() {
    return claimed.get() < 0;
  }

  @Override
  public long entered() {
    long released = releasedCount.get();
    return released + ((number(claimed.get()) - (int) released) & NUMBER_MASK);
  }

  @Override
  public int depth() {
    return Math.min(capacity, distance(freed.get(), claimed.get()));
  }

  /** How many events fit. */
  public int capacity() {
    return capacity;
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

  /** Has a cache line to itself, so that producers and the consumer do not share one. */
  @SuppressWarnings("unused")
  private static final class Padded extends AtomicLong {
    private static final long serialVersionUID = 1L;
    private long pad1;
    private long pad2;
    private long pad3;
    private long pad4;
    private long pad5;
    private long pad6;
    private long pad7;
  }

  /** What travels beside the ring's bytes: a line too long for them, or the event's fields. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Parcel(byte @Nullable [] largeLine, @Nullable FrozenEvent fields, long weight) {}
}
