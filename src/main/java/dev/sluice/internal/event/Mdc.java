package dev.sluice.internal.event;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One thread's mapped diagnostic context. Events share one snapshot until it changes. */
public final class Mdc {
  private @Nullable Map<String, @Nullable String> entries;
  private @Nullable MdcSnapshot snapshot = MdcSnapshot.EMPTY;

  Mdc() {}

  /** Sets a key. */
  public void put(String key, @Nullable String value) {
    if (entries == null) {
      entries = new HashMap<>();
    }
    entries.put(key, value);
    snapshot = null;
  }

  /** Returns a key's value. */
  public @Nullable String get(String key) {
    return entries == null ? null : entries.get(key);
  }

  /** Removes a key. */
  public void remove(String key) {
    if (entries != null && entries.keySet().remove(key)) {
      snapshot = null;
    }
  }

  /** Replaces all entries; null clears them. */
  public void replace(@Nullable Map<String, @Nullable String> others) {
    entries = others == null ? null : new HashMap<>(others);
    snapshot = null;
  }

  /** Returns a copy to change freely, or null if nothing was put since the last clearing. */
  public @Nullable Map<String, @Nullable String> copy() {
    return entries == null ? null : new HashMap<>(entries);
  }

  /** Returns the entries as they are now. */
  public MdcSnapshot snapshot() {
    if (snapshot == null) {
      // Logback prints a fresh HashMap copy, and %X must list the keys in that same order.
      snapshot =
          entries == null || entries.isEmpty()
              ? MdcSnapshot.EMPTY
              : MdcSnapshot.of(new HashMap<>(entries));
    }
    return snapshot;
  }
}
