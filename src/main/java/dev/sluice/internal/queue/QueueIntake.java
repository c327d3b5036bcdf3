package dev.sluice.internal.queue;

import dev.sluice.internal.StackRoom;
import dev.sluice.internal.event.FrozenEvent;
import dev.sluice.internal.text.EventWeight;
import dev.sluice.spi.Level;
import dev.sluice.spi.Utf8Buffer;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * The side of an {@link EventQueue} that producers touch, without a lock. It is an object apart
 * because the consumer writes to the queue's own for each batch, which would cost the next log call
 * a cache miss.
 */
public final class QueueIntake {
  static final int MAX_INLINE_BYTES = 1 << 17;

  /** The ring that is being filled. Written under the queue's monitor. */
  volatile EventRing last;

  private final EventQueue queue;
  private final AtomicLong parcelBytes;
  private final int maxBytes;

  QueueIntake(EventQueue queue, EventRing first, AtomicLong parcelBytes, int maxBytes) {
    this.queue = queue;
    this.parcelBytes = parcelBytes;
    this.maxBytes = maxBytes;
    last = first;
  }

  /**
   * Adds an event, if at least {@code freeSlots} slots are free, its bytes fit and nobody waits.
   *
   * @param fields the event itself, for an appender that needs it
   */
  public Offer offer(
      Utf8Buffer line, Level level, long epochMillis, @Nullable FrozenEvent fields, int freeSlots) {
    if (fields == null && line.length() <= MAX_INLINE_BYTES) {
      Offer answer =
          last.offer(line.reserve(0), line.length(), level, epochMillis, null, freeSlots);
      if (answer.ordinal() <= Offer.FULL.ordinal()) {
        return answer;
      }
    }
    return offerSlowly(line, level, epochMillis, fields, freeSlots);
  }

  private Offer offerSlowly(
      Utf8Buffer line, Level level, long epochMillis, @Nullable FrozenEvent fields, int freeSlots) {
    Offer answer = offerToLast(line, level, epochMillis, fields, freeSlots);
    if (answer.ordinal() <= Offer.FULL.ordinal()) {
      return answer;
    }
    StackRoom.require();
    return queue.offerGrowing(line, level, epochMillis, fields, freeSlots);
  }

  Offer offerToLast(
      Utf8Buffer line, Level level, long epochMillis, @Nullable FrozenEvent fields, int freeSlots) {
    return fields == null && line.length() <= MAX_INLINE_BYTES
        ? last.offer(line.reserve(0), line.length(), level, epochMillis, null, freeSlots)
        : offerParcel(line, level, epochMillis, fields, freeSlots);
  }

  private Offer offerParcel(
      Utf8Buffer line, Level level, long epochMillis, @Nullable FrozenEvent fields, int freeSlots) {
    boolean inline = line.length() <= MAX_INLINE_BYTES;
    long weight = (inline ? 0 : line.length()) + (fields == null ? 0 : EventWeight.of(fields));
    long before = parcelBytes.get();
    // A lone parcel is taken whatever it weighs, or it could never pass.
    if (before > 0 && before + weight > 2L * maxBytes) {
      return queue.isClosed() ? Offer.CLOSED : Offer.FULL;
    }
    Parcel parcel =
        new Parcel(inline ? null : Arrays.copyOf(line.reserve(0), line.length()), fields, weight);
    Offer answer =
        last.offer(
            line.reserve(0), inline ? line.length() : 0, level, epochMillis, parcel, freeSlots);
    // Parcels can fill the queue long before its slots run out.
    return answer == Offer.TAKEN && before + weight > maxBytes ? Offer.TAKEN_HALF_FULL : answer;
  }
}
