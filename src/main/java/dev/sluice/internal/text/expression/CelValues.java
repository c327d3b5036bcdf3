package dev.sluice.internal.text.expression;

import dev.cel.common.values.NullValue;
import dev.sluice.spi.KeyValue;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.slf4j.Marker;

/**
 * Gives an event's values the types that CEL knows. A key whose value is null counts as missing.
 */
final class CelValues {
  private CelValues() {}

  /** Of pairs with one key, the last counts. */
  static Map<String, Object> ofPairs(List<KeyValue> pairs) {
    Map<String, @Nullable Object> byKey = new LinkedHashMap<>();
    pairs.forEach(pair -> byKey.put(pair.key(), pair.value()));
    return ofMap(byKey);
  }

  static Map<String, Object> ofMap(Map<?, ?> map) {
    Map<String, Object> copy = new LinkedHashMap<>();
    map.forEach(
        (key, value) -> {
          if (value != null) {
            copy.put(String.valueOf(key), of(value));
          }
        });
    return copy;
  }

  /** Their names, and those of the markers that they refer to, which may form a cycle. */
  static List<String> ofMarkers(List<Marker> markers) {
    Set<String> names = new LinkedHashSet<>();
    Set<Marker> seen = Collections.newSetFromMap(new IdentityHashMap<>(4));
    Deque<Marker> waiting = new ArrayDeque<>(markers);
    for (Marker marker = waiting.poll(); marker != null; marker = waiting.poll()) {
      if (seen.add(marker)) {
        names.add(marker.getName());
        marker.iterator().forEachRemaining(waiting::add);
      }
    }
    return List.copyOf(names);
  }

  private static Object of(@Nullable Object value) {
    if (value instanceof Map<?, ?> map) {
      return ofMap(map);
    } else if (value instanceof List<?> items) {
      return items.stream().map(CelValues::of).toList();
    } else if (value instanceof Number number) {
      return ofNumber(number);
    }
    return value == null ? NullValue.NULL_VALUE : value;
  }

  private static Object ofNumber(Number number) {
    if (number instanceof Float) {
      // By its text, so that 0.1f equals 0.1.
      return Double.valueOf(number.toString());
    } else if (number instanceof Double
        || number instanceof BigDecimal
        || (number instanceof BigInteger whole && whole.bitLength() >= Long.SIZE)) {
      return number.doubleValue();
    }
    return number.longValue();
  }
}
