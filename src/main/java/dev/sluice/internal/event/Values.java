package dev.sluice.internal.event;

import dev.sluice.internal.status.StatusLog;
import dev.sluice.spi.KeyValue;
import dev.sluice.spi.Level;
import java.lang.reflect.Array;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.event.KeyValuePair;

/** Reads the application's objects, which may throw, change or contain themselves. */
public final class Values {
  private static final int MAX_DEPTH = 16;
  private static final int MAX_ELEMENTS = 10_000;
  private static final Set<Class<?>> IMMUTABLE =
      Set.of(
          String.class,
          Boolean.class,
          Byte.class,
          Short.class,
          Integer.class,
          Long.class,
          Float.class,
          Double.class,
          BigInteger.class,
          BigDecimal.class);

  private final TextLimit limit = new TextLimit();
  private int elements;

  Values() {}

  /**
   * An argument's text by SLF4J's rules: arrays are spelt out, and a failing {@code toString} says
   * so.
   */
  public static String text(@Nullable Object value) {
    return ValueText.of(value, TextLimit.chars());
  }

  /** A supplier's value; one that fails says so. */
  public static @Nullable Object supplied(@Nullable Supplier<?> supplier) {
    try {
      return supplier == null ? null : supplier.get();
    } catch (Throwable fault) {
      StatusLog.report(Level.WARN, "event", "a supplier failed", fault);
      return "[FAILED supplier]";
    }
  }

  /** Copies the key-values of a call, leaving out any pair that is null. */
  public static List<KeyValue> freeze(List<? extends @Nullable KeyValuePair> given) {
    List<KeyValue> pairs = new ArrayList<>();
    Values values = new Values();
    try {
      for (KeyValuePair pair : given) {
        if (values.limit.isSpent()) {
          pairs.add(new KeyValue(EventCut.MARK, ""));
          break;
        }
        if (pair != null) {
          pairs.add(values.freezePair(new KeyValue(String.valueOf(pair.key), pair.value)));
        }
      }
    } catch (Throwable fault) {
      StatusLog.report(Level.WARN, "event", "a list of key-values failed", fault);
      pairs.add(new KeyValue("[FAILED key-values]", ""));
    }
    return Collections.unmodifiableList(pairs);
  }

  /**
   * The same for pairs whose values are still the application's own. It takes the array over, and
   * can be called again.
   */
  List<KeyValue> freeze(KeyValue[] pairs) {
    limit.renew();
    for (int i = 0; i < pairs.length; i++) {
      if (limit.isSpent()) {
        pairs[i] = new KeyValue(EventCut.MARK, "");
        return List.of(Arrays.copyOf(pairs, i + 1));
      }
      pairs[i] = freezePair(pairs[i]);
    }
    return List.of(pairs);
  }

  @SuppressWarnings("ReferenceEquality") // The same object stands for "unchanged".
  private KeyValue freezePair(KeyValue pair) {
    String key = limit.take(pair.key());
    Object value = freezeValue(pair.value());
    return key == pair.key() && value == pair.value() ? pair : new KeyValue(key, value);
  }

  /**
   * An immutable copy in the form that {@link KeyValue} promises. What is too large to copy becomes
   * text.
   */
  private @Nullable Object freezeValue(@Nullable Object value) {
    long left = limit.left();
    elements = 0;
    try {
      return copy(value, 0);
    } catch (Throwable tooLargeOrFailing) {
      limit.count(limit.left() - left);
      return limitedText(value);
    }
  }

  private String limitedText(@Nullable Object value) {
    return limit.take(ValueText.of(value, limit.room()));
  }

  private @Nullable Object copy(@Nullable Object value, int depth) {
    if (depth > MAX_DEPTH) {
      throw new IllegalArgumentException("too deep to keep as a structure");
    }
    if (value instanceof String text) {
      return limit.take(text);
    }
    limit.count(1);
    if (value == null || IMMUTABLE.contains(value.getClass())) {
      return value;
    }
    if (value instanceof AtomicInteger
        || value instanceof AtomicLong
        || value instanceof LongAdder) {
      return ((Number) value).longValue();
    }
    boolean isContainer = value instanceof Map || value instanceof Collection;
    if (isContainer ? !Containers.showsEntries(value) : !value.getClass().isArray()) {
      return limitedText(value);
    }
    Object structure = copyEntries(value, depth);
    return limit.left() > 0 && Containers.wrapsOwnText(value) ? limitedText(value) : structure;
  }

  private Object copyEntries(Object value, int depth) {
    if (value instanceof Map<?, ?> map) {
      Map<String, @Nullable Object> copy = new LinkedHashMap<>();
      map.forEach(
          (key, item) -> {
            if (admitsElement()) {
              copy.put(limitedText(key), copy(item, depth + 1));
            }
          });
      if (limit.isSpent()) {
        copy.put(EventCut.MARK, "");
      }
      return Collections.unmodifiableMap(copy);
    }
    List<@Nullable Object> copy = new ArrayList<>();
    if (value instanceof Collection<?> items) {
      items.forEach(
          item -> {
            if (admitsElement()) {
              copy.add(copy(item, depth + 1));
            }
          });
    } else {
      for (int i = 0; i < Array.getLength(value) && admitsElement(); i++) {
        copy.add(copy(Array.get(value, i), depth + 1));
      }
    }
    if (limit.isSpent()) {
      copy.add(EventCut.MARK);
    }
    return Collections.unmodifiableList(copy);
  }

  /**
   * Whether there is room for a further element. A structure that is cut stays one, so that masks
   * still know its keys.
   */
  private boolean admitsElement() {
    if (++elements >= MAX_ELEMENTS) {
      throw new IllegalArgumentException("too large to keep as a structure");
    }
    return !limit.isSpent();
  }
}
