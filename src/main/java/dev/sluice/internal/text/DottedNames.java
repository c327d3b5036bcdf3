package dev.sluice.internal.text;

import dev.sluice.internal.tree.Graph;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Packages, classes and loggers, where a name covers all that is below it. */
public record DottedNames(List<String> names) {
  /** Whether a name is one of these, or below one. */
  public boolean covers(String name) {
    for (String each : names) {
      if (covers(each, name)) {
        return true;
      }
    }
    return false;
  }

  /** Whether a name is the other, or below it. */
  public static boolean covers(String above, String name) {
    return name.startsWith(above)
        && (name.length() == above.length()
            || name.charAt(above.length()) == '.'
            || name.charAt(above.length()) == '$');
  }

  /** The value of the longest key that covers a name, if any does. */
  public static <T> @Nullable T nearest(Map<String, T> byName, String name) {
    String key = name;
    while (!key.isEmpty() && !byName.containsKey(key)) {
      key = Graph.parentOf(key);
    }
    return byName.get(key);
  }

  /** Whether a class, or one of its superclasses, is covered. */
  public boolean coversClass(Class<?> type) {
    return covers(type.getName())
        || (type.getSuperclass() != null
            && type.getSuperclass() != Object.class
            && isSubclass(type.getSuperclass()));
  }

  /** Only whole class names count here, or {@code java.lang} would cover every exception. */
  private boolean isSubclass(@Nullable Class<?> type) {
    return type != null && (names.contains(type.getName()) || isSubclass(type.getSuperclass()));
  }
}
