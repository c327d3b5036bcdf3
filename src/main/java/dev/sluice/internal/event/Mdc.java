package dev.sluice.internal.event;

import dev.sluice.internal.status.StatusLog;
import dev.sluice.spi.Level;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One thread's mapped diagnostic context. Events share one snapshot until it changes. */
public final class Mdc {

  private @Nullable MdcEntries entries;
  private @Nullable MdcSnapshot snapshot = MdcSnapshot.EMPTY;
  private @Nullable ProvidedContext provided;

  Mdc() {}

  /** Sets a key. Here and below, a null key stands for "null". */
  public void put(@Nullable String key, @Nullable String value) {
    if (entries == null) {
      entries = new MdcEntries();
    }
    entries.put(String.valueOf(key), value);
    snapshot = null;
  }

  /** Returns a key's value. */
  public @Nullable String get(String key) {
    return entries == null ? null : entries.get(String.valueOf(key));
  }

  /** Removes a key. */
  public void remove(String key) {
    if (entries != null && entries.remove(String.valueOf(key))) {
      snapshot = null;
    }
  }

  /**
   * Replaces all entries; null clears them. Code with raw types can pass any objects, which become
   * their text.
   */
  public void replace(@Nullable Map<?, ?> others) {
    entries = others == null ? null : new MdcEntries(textsOf(others));
    snapshot = null;
  }

  private static Map<String, @Nullable String> textsOf(Map<?, ?> given) {
    Map<String, @Nullable String> texts = new LinkedHashMap<>();
    try {

      for (Map.Entry<?, ?> entry : given.entrySet()) {
        Object value = entry.getValue();
        texts.put(Values.text(entry.getKey()), value == null ? null : Values.text(value));
      }
    } catch (Throwable fault) {
      StatusLog.report(
          Level.WARN,
          "event",
          "a map for the MDC failed; the entries before the fault are kept",
          fault);
    }
    return texts;
  }

  /** Returns a copy to change freely, or null if nothing was put since the last clearing. */
  public @Nullable Map<String, @Nullable String> copy() {
    return entries == null ? null : entries.copy();
  }

  /** Returns the entries as they are now, with those of the context providers. */
  public MdcSnapshot snapshot() {
    if (!ProvidedContext.hasProviders()) {
      return ownSnapshot();
    }
    if (provided == null) {
      provided = new ProvidedContext();
    }
    return provided.addTo(ownSnapshot());
  }

  private MdcSnapshot ownSnapshot() {
    if (snapshot == null) {

      snapshot = entries == null ? MdcSnapshot.EMPTY : entries.snapshot().limited();
    }
    return snapshot;
  }
}
