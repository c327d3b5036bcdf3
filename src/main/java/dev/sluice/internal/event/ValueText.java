package dev.sluice.internal.event;

import dev.sluice.internal.status.StatusLog;
import dev.sluice.spi.Level;
import java.lang.reflect.Array;
import java.util.AbstractCollection;
import java.util.AbstractMap;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Spells out arrays, collections and maps, and stops at a limit. Their own {@code toString} would
 * first copy all of a huge one, and would never end on one that holds the same parts again and
 * again.
 */
final class ValueText {
  /** Whether a class has the {@code toString} that is imitated here, and not one of its own. */
  private static final ClassValue<Boolean> HAS_USUAL_TEXT =
      new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
          try {
            Class<?> owner = type.getMethod("toString").getDeclaringClass();
            return owner == AbstractCollection.class
                || owner == AbstractMap.class
                || owner == ConcurrentHashMap.class;
          } catch (NoSuchMethodException | LinkageError unknown) {
            return false;
          }
        }
      };

  private final StringBuilder text = new StringBuilder();
  private final int limit;
  private @Nullable Set<Object> enclosingArrays;

  private ValueText(int limit) {
    this.limit = limit;
  }

  /**
   * The text of a value. What is spelt out here is cut at the limit, while the result of any other
   * {@code toString} is returned as it is. A failure says so.
   */
  static String of(@Nullable Object value, int limit) {
    if (value == null) {
      return "null";
    }
    try {
      if (!value.getClass().isArray()
          && !(value instanceof StringBuilder)
          && !isUsualContainer(value)) {
        return String.valueOf(value.toString());
      }
      ValueText spelt = new ValueText(limit);
      spelt.appendArgument(value);
      return EventCut.text(spelt.text.toString(), limit);
    } catch (Throwable fault) {
      return failed(value, fault);
    }
  }

  private static String failed(Object value, Throwable fault) {
    StatusLog.report(
        Level.WARN, "event", "toString() failed on a " + value.getClass().getName(), fault);
    return "[FAILED toString()]";
  }

  private static boolean isUsualContainer(Object value) {
    return (value instanceof AbstractCollection || value instanceof AbstractMap)
        && HAS_USUAL_TEXT.get(value.getClass());
  }

  /** Two characters past the limit show that there was more, even after a surrogate pair. */
  private int room() {
    return Math.max(0, limit + 2 - text.length());
  }

  private void append(CharSequence piece) {
    text.append(piece, 0, Math.min(piece.length(), room()));
  }

  /**
   * SLF4J spells out an array that is an argument or is in such an array, but none in a collection.
   */
  private void appendArgument(Object value) {
    if (value.getClass().isArray()) {
      appendArray(value);
    } else {
      appendObject(value);
    }
  }

  private void appendArray(Object array) {
    if (enclosingArrays == null) {
      enclosingArrays = Collections.newSetFromMap(new IdentityHashMap<>(4));
    }
    Set<Object> enclosing = enclosingArrays;
    if (!enclosing.add(array)) {
      append("[...]");
      return;
    }
    append("[");
    for (int i = 0; i < Array.getLength(array) && room() > 0; i++) {
      append(i == 0 ? "" : ", ");
      Object item = Array.get(array, i);
      if (item != null && item.getClass().isArray()) {
        appendArray(item);
      } else {
        append(of(item, room()));
      }
    }
    append("]");
    enclosing.remove(array);
  }

  @SuppressWarnings("ReferenceEquality") // As the JDK's collections do.
  private void appendObject(@Nullable Object value) {
    if (value instanceof StringBuilder builder) {
      append(builder);
    } else if (value == null || !isUsualContainer(value)) {
      append(value == null ? "null" : String.valueOf(value.toString()));
    } else if (value instanceof Collection<?> items) {
      append("[");
      String separator = "";
      for (Iterator<?> each = items.iterator(); room() > 0 && each.hasNext(); separator = ", ") {
        Object item = each.next();
        append(separator);
        appendObject(item == value ? "(this Collection)" : item);
      }
      append("]");
    } else {
      append("{");
      String separator = "";
      Iterator<? extends Map.Entry<?, ?>> each = ((Map<?, ?>) value).entrySet().iterator();
      for (; room() > 0 && each.hasNext(); separator = ", ") {
        Map.Entry<?, ?> entry = each.next();
        Object key = entry.getKey();
        Object item = entry.getValue();
        append(separator);
        appendObject(key == value ? "(this Map)" : key);
        append("=");
        appendObject(item == value ? "(this Map)" : item);
      }
      append("}");
    }
  }
}
