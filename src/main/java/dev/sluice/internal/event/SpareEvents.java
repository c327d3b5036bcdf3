package dev.sluice.internal.event;

import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/** A few events shared by virtual threads and nested calls. When none is free a new one is made. */
final class SpareEvents {
  private static final int SLOTS = 32;
  private static final AtomicReferenceArray<@Nullable LiveEvent> SPARE =
      new AtomicReferenceArray<>(SLOTS);

  private SpareEvents() {}

  static LiveEvent take() {
    for (int slot = 0; slot < SLOTS; slot++) {
      LiveEvent event = SPARE.get(slot);
      if (event != null && SPARE.compareAndSet(slot, event, null)) {
        return event;
      }
    }
    return new LiveEvent(0);
  }

  static void give(LiveEvent event) {
    for (int slot = 0; slot < SLOTS; slot++) {
      if (SPARE.get(slot) == null && SPARE.compareAndSet(slot, null, event)) {
        return;
      }
    }
  }
}
