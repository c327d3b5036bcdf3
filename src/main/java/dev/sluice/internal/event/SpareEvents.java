package dev.sluice.internal.event;

import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * A few events shared by virtual threads and nested calls. Each thread looks from a slot of its
 * own, so that those that run at once seldom meet. When none is free nearby a new one is made.
 */
final class SpareEvents {
  private static final int SLOTS =
      Integer.highestOneBit(4 * Math.max(2, Runtime.getRuntime().availableProcessors()));
  private static final int PROBES = 8;

  /** The array's elements to a cache line. */
  private static final int SPACING = 16;

  private static final AtomicReferenceArray<@Nullable LiveEvent> SPARE =
      new AtomicReferenceArray<>(SLOTS * SPACING);

  private SpareEvents() {}

  static LiveEvent take(int home) {
    for (int probe = 0; probe < PROBES; probe++) {
      int index = index(home + probe);
      LiveEvent event = SPARE.getPlain(index);
      if (event != null && SPARE.compareAndSet(index, event, null)) {
        return event;
      }
    }
    return new LiveEvent(0);
  }

  /** Two threads may choose one slot. That loses a spare event, and saves an atomic update. */
  static void give(int home, LiveEvent event) {
    for (int probe = 0; probe < PROBES; probe++) {
      int index = index(home + probe);
      if (SPARE.getPlain(index) == null) {
        SPARE.setRelease(index, event);
        return;
      }
    }
  }

  private static int index(int slot) {
    return (slot & (SLOTS - 1)) * SPACING;
  }
}
