package dev.sluice.internal.event;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The entries of an MDC, which are few and change with each request, so that two arrays serve
 * better than a hash table. Logback keeps them in a {@code HashMap} and prints a copy of that, and
 * this class gives the same order.
 */
final class MdcEntries {
  /** With more keys, a {@code HashMap} may turn a bucket into a tree. */
  private static final int MAX_SORTED = 8;

  private static final int FIRST_BUCKETS = 16;

  /**
   * A copy has room for 4/3 of its keys: rounded up since Java 19, and one more than that before.
   */
  private static final int COPY_SLACK = Runtime.version().feature() >= 19 ? 2 : 3;

  // In the order in which they were first put.
  private String[] keys;
  private @Nullable String[] values;
  private int size;

  /** How many buckets Logback's map would have by now. */
  private int buckets = FIRST_BUCKETS;

  MdcEntries() {
    keys = new String[4];
    values = new String[4];
  }

  MdcEntries(Map<String, @Nullable String> given) {
    keys = given.keySet().toArray(new String[0]);
    values = given.values().toArray(new String[0]);
    size = keys.length;
    buckets = size == 0 ? FIRST_BUCKETS : bucketsOfCopy();
  }

  void put(String key, @Nullable String value) {
    int index = indexOf(key);
    if (index < 0) {
      if (size == keys.length) {
        values = Arrays.copyOf(values, 2 * size + 4);
        keys = Arrays.copyOf(keys, 2 * size + 4);
      }
      index = size++;
      keys[index] = key;
      buckets = 4 * size > 3 * buckets ? 2 * buckets : buckets;
    }
    values[index] = value;
  }

  @Nullable String get(String key) {
    int index = indexOf(key);
    return index < 0 ? null : values[index];
  }

  /** Returns whether the key was there. */
  boolean remove(String key) {
    int index = indexOf(key);
    if (index >= 0) {
      size--;
      for (int i = index; i < size; i++) {
        keys[i] = keys[i + 1];
        values[i] = values[i + 1];
      }
      values[size] = null;
    }
    return index >= 0;
  }

  private int indexOf(String key) {
    int hash = key.hashCode();
    for (int i = 0; i < size; i++) {
      if (keys[i].hashCode() == hash && keys[i].equals(key)) {
        return i;
      }
    }
    return -1;
  }

  Map<String, @Nullable String> copy() {
    Map<String, @Nullable String> original = new HashMap<>(buckets);
    for (int i = 0; i < size; i++) {
      original.put(keys[i], values[i]);
    }
    return new HashMap<>(original);
  }

  /** Has the order of {@link #copy}, which for a few keys is worked out without making one. */
  MdcSnapshot snapshot() {
    if (size == 0 || size > MAX_SORTED) {
      return size == 0 ? MdcSnapshot.EMPTY : MdcSnapshot.of(copy());
    }
    String[] sortedKeys = new String[size];
    @Nullable String[] sortedValues = new String[size];
    for (int i = 0; i < size; i++) {
      long rank = rank(keys[i]);
      int at = i;
      for (; at > 0 && rank(sortedKeys[at - 1]) > rank; at--) {
        sortedKeys[at] = sortedKeys[at - 1];
        sortedValues[at] = sortedValues[at - 1];
      }
      sortedKeys[at] = keys[i];
      sortedValues[at] = values[i];
    }
    return new MdcSnapshot(sortedKeys, sortedValues);
  }

  /** A key's bucket in the copy, and then that in the original. */
  private long rank(String key) {
    int spread = key.hashCode() ^ (key.hashCode() >>> 16);
    return (long) (spread & (bucketsOfCopy() - 1)) << 32 | (spread & (buckets - 1));
  }

  private int bucketsOfCopy() {
    return Integer.highestOneBit(2 * ((4 * size + COPY_SLACK) / 3) - 1);
  }
}
