package dev.sluice.internal.event;

import dev.sluice.internal.text.Fingerprint;
import dev.sluice.spi.KeyValue;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.RandomAccess;

/** Key-values that a mask has changed, which can still tell the original values apart. */
public final class MaskedPairs extends AbstractList<KeyValue> implements RandomAccess {
  private final List<KeyValue> shown;

  /** One for each that is shown. They never leave this object. */
  private final List<KeyValue> originals;

  private MaskedPairs(List<KeyValue> shown, List<KeyValue> originals) {
    this.shown = shown;
    this.originals = originals;
  }

  /** The pairs after a mask, which has kept their number and order. */
  @SuppressWarnings("ReferenceEquality") // The same object stands for "unchanged".
  static List<KeyValue> masked(List<KeyValue> before, List<KeyValue> after) {
    return after == before
        ? before
        : new MaskedPairs(
            after, before instanceof MaskedPairs earlier ? earlier.originals : before);
  }

  /** Other pairs, among which those that stay keep their identity. */
  static List<KeyValue> changed(List<KeyValue> before, List<KeyValue> after) {
    if (!(before instanceof MaskedPairs masked)) {
      return after;
    }
    Map<KeyValue, KeyValue> originalOf = new HashMap<>();
    for (int i = 0; i < masked.size(); i++) {
      originalOf.put(masked.get(i), masked.originals.get(i));
    }
    return new MaskedPairs(
        after, after.stream().map(pair -> originalOf.getOrDefault(pair, pair)).toList());
  }

  /** The pairs, with the original's fingerprint for each value that was masked. */
  public List<KeyValue> identities() {
    List<KeyValue> pairs = new ArrayList<>(shown);
    for (int i = 0; i < pairs.size(); i++) {
      Object original = originals.get(i).value();
      if (original != null && !original.equals(pairs.get(i).value())) {
        String text = original.toString();
        pairs.set(
            i, new KeyValue(pairs.get(i).key(), text.isEmpty() ? text : Fingerprint.of(text)));
      }
    }
    return pairs;
  }

  @Override
  public KeyValue get(int index) {
    return shown.get(index);
  }

  @Override
  public int size() {
    return shown.size();
  }
}
