package dev.sluice.internal.event;

import dev.sluice.internal.text.Fingerprint;
import java.util.AbstractMap;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** An immutable context that layouts can walk by index, without making an iterator. */
public final class MdcSnapshot extends AbstractMap<String, @Nullable String> {
  /** The context with no entries. */
  public static final MdcSnapshot EMPTY = new MdcSnapshot(new String[0], new String[0]);

  private static final int MAX_RESULTS = 8;

  /** Up to this many keys, a scan is as fast as a hash table. */
  private static final int MAX_SCANNED = 16;

  /**
   * What layouts and masks have made of it. Unguarded on purpose: entries are immutable, and a lost
   * one is only made again.
   */
  private @Nullable Result results;

  /** Made when first needed. Unguarded too: the wrapper's final field publishes the map safely. */
  private @Nullable Map<String, @Nullable String> hashed;

  private final String[] keys;
  private final @Nullable String[] values;

  /** What masks have replaced, by key. It never leaves this object. */
  private final Map<String, String> unmasked;

  /** Takes the arrays over. */
  MdcSnapshot(String[] keys, @Nullable String[] values) {
    this(keys, values, Map.of());
  }

  private MdcSnapshot(String[] keys, @Nullable String[] values, Map<String, String> unmasked) {
    this.unmasked = unmasked;
    this.keys = keys;
    this.values = values;
  }

  /** Returns a snapshot with the entries in the map's order. */
  public static MdcSnapshot of(Map<String, @Nullable String> map) {
    if (map instanceof MdcSnapshot snapshot) {
      return snapshot;
    }
    String[] keys = new String[map.size()];
    @Nullable String[] values = new String[keys.length];
    int index = 0;
    for (Map.Entry<String, @Nullable String> entry : map.entrySet()) {
      keys[index] = String.valueOf(entry.getKey());
      values[index++] = entry.getValue();
    }
    return new MdcSnapshot(keys, values);
  }

  /** Returns this snapshot, or a shorter one if it is beyond the {@link TextLimit}. */
  MdcSnapshot limited() {
    long chars = 0;
    for (int i = 0; i < keys.length; i++) {
      String value = values[i];
      chars += keys[i].length() + (value == null ? 0L : value.length());
    }
    if (chars <= TextLimit.chars()) {
      return this;
    }
    TextLimit limit = new TextLimit();
    Map<String, @Nullable String> kept = new LinkedHashMap<>();
    for (int i = 0; i < keys.length; i++) {
      if (limit.isSpent()) {
        kept.put(EventCut.MARK, "");
        break;
      }
      String value = values[i];
      kept.put(limit.take(keys[i]), value == null ? null : limit.take(value));
    }
    return of(kept);
  }

  /** What this owner has {@linkplain #remember remembered}, if that was kept. */
  public @Nullable Object recall(Object owner) {
    for (Result result = results; result != null; result = result.next) {
      if (result.owner == owner) {
        return result.value;
      }
    }
    return null;
  }

  /** Keeps a value that the owner made of this snapshot alone, and that never changes. */
  public void remember(Object owner, Object value) {
    // The empty snapshot lives for ever, and must not hold on to the layouts of old configs.
    if (keys.length > 0) {
      Result earlier = results;
      Result kept = earlier == null || earlier.count == MAX_RESULTS ? null : earlier;
      results = new Result(owner, value, kept, kept == null ? 1 : kept.count + 1);
    }
  }

  private record Result(Object owner, Object value, @Nullable Result next, int count) {}

  /** Returns the masked entries as a snapshot that can still tell the original values apart. */
  MdcSnapshot maskedAs(Map<String, @Nullable String> entries) {
    Map<String, String> replaced = new HashMap<>(unmasked);
    for (int i = 0; i < keys.length; i++) {
      String value = values[i];
      if (value != null && !value.equals(entries.get(keys[i]))) {
        replaced.putIfAbsent(keys[i], value);
      }
    }
    MdcSnapshot masked = of(entries);
    return new MdcSnapshot(masked.keys, masked.values, replaced);
  }

  /** Returns a snapshot of other entries, in which those that stay keep their identity. */
  MdcSnapshot changedTo(Map<String, @Nullable String> entries) {
    MdcSnapshot changed = of(entries);
    if (unmasked.isEmpty()) {
      return changed;
    }
    Map<String, String> kept = new HashMap<>(unmasked);
    kept.keySet().removeIf(key -> !Objects.equals(get(key), changed.get(key)));
    return new MdcSnapshot(changed.keys, changed.values, kept);
  }

  /** A key's value; or, if that was masked, the fingerprint of the original. */
  @Nullable String identity(String key) {
    String original = unmasked.get(key);
    if (original == null) {
      return get(key);
    }
    return original.isEmpty() ? original : Fingerprint.of(original);
  }

  /** The key at a position. */
  public String key(int index) {
    return keys[index];
  }

  /** The value at a position. */
  public @Nullable String value(int index) {
    return values[index];
  }

  @Override
  public int size() {
    return keys.length;
  }

  @Override
  public @Nullable String get(@Nullable Object key) {
    if (keys.length > MAX_SCANNED) {
      return hashed().get(key);
    }
    for (int i = 0; i < keys.length; i++) {
      if (keys[i].equals(key)) {
        return values[i];
      }
    }
    return null;
  }

  @Override
  public boolean containsKey(@Nullable Object key) {
    return hashed().containsKey(key);
  }

  @Override
  public Set<Map.Entry<String, @Nullable String>> entrySet() {
    return hashed().entrySet();
  }

  private Map<String, @Nullable String> hashed() {
    Map<String, @Nullable String> map = hashed;
    if (map == null) {
      Map<String, @Nullable String> copy = new LinkedHashMap<>();
      for (int i = 0; i < keys.length; i++) {
        copy.put(keys[i], values[i]);
      }
      map = Collections.<String, @Nullable String>unmodifiableMap(copy);
      hashed = map;
    }
    return map;
  }
}
