package dev.sluice.internal.queue;

import dev.sluice.internal.event.FrozenEvent;
import dev.sluice.internal.text.EventWeight;
import dev.sluice.spi.Utf8Buffer;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** Bounds the weight of a queue's parcels. Any thread may use it. */
final class Parcels {
  private final AtomicLong weight = new AtomicLong();
  private final long maxWeight;

  Parcels(long maxWeight) {
    this.maxWeight = maxWeight;
  }

  /** Whether a line is too long for a page. */
  static boolean isLarge(Utf8Buffer line) {
    return line.length() > Stripes.LARGE_PAGE_BYTES;
  }

  /** Returns null if there is no room. A lone parcel always has room, or it could never pass. */
  @Nullable Parcel pack(Utf8Buffer line, @Nullable FrozenEvent fields) {
    long added =
        (isLarge(line) ? line.length() : 0) + (fields == null ? 0 : EventWeight.of(fields));
    long before = weight.get();
    if (before > 0 && before + added > maxWeight) {
      return null;
    }
    byte[] large = isLarge(line) ? Arrays.copyOf(line.reserve(0), line.length()) : null;
    return new Parcel(large, fields, added, weight);
  }

  boolean areHalfFull() {
    return weight.get() > maxWeight / 2;
  }
}
