package dev.sluice.internal.queue;

import dev.sluice.spi.Level;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A stretch of an {@link EventQueue}, which any thread may append to without a lock or garbage, as
 * long as the page has a lease: a number of events that the queue has promised room for.
 *
 * <p>One long holds the lease, the count of events and the end of their bytes. So one
 * compare-and-set claims a slot and its bytes, and the queue can take a lease back exactly. The
 * producer then copies its line in, and publishes it by writing the slot's header last.
 */
final class Page {
  static final int BYTES_PER_SLOT = 128;

  // The fields of the position, from its lowest bit. The last counts the page's uses, so that a
  // producer that slept through a whole use cannot claim with what it read before.
  private static final long ONE_EVENT = 1L << 20;
  private static final long ONE_LEASED = 1L << 32;
  private static final long ONE_USE = 1L << 44;

  // The position has 128 bytes to either side, as processors fetch cache lines in pairs.
  private static final int POSITION = 16;
  private static final int FIRST_SLOT = 32;

  // The longs of a slot. The header holds length and level, and is zero until it is published.
  private static final int HEADER = 0;
  private static final int TIME = 1;
  private static final int STAMP = 2;
  private static final int SLOT_LONGS = 3;

  private static final int LEVEL_MASK = 7;
  private static final int PUBLISHED = 8;
  private static final int LENGTH_SHIFT = 4;
  private static final Level[] LEVELS = Level.values();
  private static final VarHandle LONGS = MethodHandles.arrayElementVarHandle(long[].class);

  final byte[] bytes;

  /** Whether its events get {@link Stamps}. It changes only between uses. */
  boolean stamped;

  /** Set, without a guard, when two producers have met here. */
  boolean contended;

  /** The page after it in its stripe. Once that is set, this one takes no more. */
  volatile @Nullable Page next;

  private final long[] longs;
  private final @Nullable Parcel[] parcels;
  private volatile int fence;

  Page(int byteCount) {
    bytes = new byte[byteCount];
    parcels = new Parcel[byteCount / BYTES_PER_SLOT];
    // One slot more, which a reader at the end finds unpublished.
    longs = new long[at(parcels.length + 1)];
  }

  /**
   * Adds an event, if its bytes fit and the lease has room.
   *
   * @param leased 1; or 0 for the queue itself, once it has seen that the event {@link #fits}
   */
  boolean offer(
      byte[] line, int length, Level level, long epochMillis, @Nullable Parcel parcel, int leased) {
    int header = length << LENGTH_SHIFT | PUBLISHED | level.ordinal();
    while (true) {
      long position = position();
      int start = end(position);
      int slot = count(position);
      int at = at(slot);
      // One branch for both, so that the JIT compiler has seen it taken whichever comes first.
      if (((leased(position) - leased) | (bytes.length - start - length)) < 0) {
        return false;
      }
      long stamp = stamped ? Stamps.now() : Stamps.EARLIEST;
      if (!replace(position, position - leased * ONE_LEASED + ONE_EVENT + length)) {
        if (!contended) {
          contended = true;
        }
        continue;
      }
      longs[at + TIME] = epochMillis;
      longs[at + STAMP] = stamp;
      try {
        if (parcel != null) {
          parcels[slot] = parcel;
          parcel.charge();
        }
        System.arraycopy(line, 0, bytes, start, length);
        LONGS.setRelease(longs, at + HEADER, (long) header);
      } catch (Throwable overflow) {
        // A slot that stayed unpublished would stop the queue for good, so this does the same
        // without calling any method. The volatile write and read keep the header last. The fence
        // is always 0; as a step, it spares the compiler unrolling this loop in every caller.
        for (int i = 0; i < length; i += 1 + fence) {
          bytes[start + i] = line[i];
        }
        fence = 0;
        longs[at + HEADER] = header | fence;
      }
      return true;
    }
  }

  boolean fits(int length) {
    return count() < parcels.length && length <= bytes.length - end();
  }

  /**
   * Replaces the lease with one for so many events, or for as many as it has slots. Returns by how
   * many it grew.
   */
  int lease(int events) {
    long position;
    int change;
    do {
      position = position();
      change = Math.min(events, parcels.length - count(position)) - leased(position);
    } while (change != 0 && !replace(position, position + change * ONE_LEASED));
    return change;
  }

  /** Makes it ready for another use, once all its events are released. */
  void wipe() {
    // Writing every cache line takes it from the processors that have a copy. The next producer
    // then only fetches lines, which the hardware does ahead, and need not wait to invalidate them.
    Arrays.fill(bytes, 0, end(), (byte) 0);
    Arrays.fill(longs, FIRST_SLOT, at(count()), 0);
    next = null;
    contended = false;
    LONGS.setVolatile(longs, POSITION, (position() & -ONE_USE) + ONE_USE);
  }

  /** How many events have been claimed. */
  int count() {
    return count(position());
  }

  /** How many bytes have been claimed. */
  int end() {
    return end(position());
  }

  /** Ask this before anything else of a slot. */
  boolean isPublished(int slot) {
    return (long) LONGS.getAcquire(longs, at(slot) + HEADER) != 0;
  }

  int length(int slot) {
    return (int) longs[at(slot) + HEADER] >>> LENGTH_SHIFT;
  }

  Level level(int slot) {
    return LEVELS[(int) longs[at(slot) + HEADER] & LEVEL_MASK];
  }

  long epochMillis(int slot) {
    return longs[at(slot) + TIME];
  }

  long stamp(int slot) {
    return longs[at(slot) + STAMP];
  }

  @Nullable Parcel parcel(int slot) {
    return parcels[slot];
  }

  void releaseParcel(int slot) {
    Parcel parcel = parcels[slot];
    if (parcel != null) {
      parcel.refund();
      parcels[slot] = null;
    }
  }

  private long position() {
    return (long) LONGS.getVolatile(longs, POSITION);
  }

  private boolean replace(long position, long changed) {
    return LONGS.compareAndSet(longs, POSITION, position, changed);
  }

  private static int at(int slot) {
    return FIRST_SLOT + slot * SLOT_LONGS;
  }

  private static int end(long position) {
    return (int) (position & (ONE_EVENT - 1));
  }

  private static int count(long position) {
    return (int) ((position & (ONE_LEASED - 1)) / ONE_EVENT);
  }

  private static int leased(long position) {
    return (int) ((position & (ONE_USE - 1)) / ONE_LEASED);
  }
}
