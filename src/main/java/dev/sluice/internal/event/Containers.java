package dev.sluice.internal.event;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Tells the collections and maps that may be written by their entries from those that may not. */
final class Containers {
  /** Libraries whose containers show all their entries, as the JDK's do. */
  private static final List<String> LIBRARIES =
      List.of("com.google.common.collect.", "kotlin.collections.");

  private static final ClassValue<Boolean> SHOWS_ENTRIES =
      new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
          try {
            Class<?> owner = type.getMethod("toString").getDeclaringClass();
            return isStandard(owner == Object.class ? type : owner);
          } catch (NoSuchMethodException | LinkageError unknown) {
            return false;
          }
        }
      };

  private Containers() {}

  /** Whether the application has left its text to the JDK. Its own may be meant to hide entries. */
  static boolean showsEntries(Object container) {
    return SHOWS_ENTRIES.get(container.getClass());
  }

  /**
   * Whether it is a view, as from {@code Collections.unmodifiableMap}, of a container with a text
   * of its own. Only that text can tell, so ask only about one that is known to be small.
   */
  static boolean wrapsOwnText(Object container) {
    String type = container.getClass().getName();
    if (!type.startsWith("java.util.Collections$Unmodifiable")
        && !type.startsWith("java.util.Collections$Synchronized")
        && !type.startsWith("java.util.Collections$Checked")) {
      return false;
    }
    Object plain =
        container instanceof Map<?, ?> map
            ? new LinkedHashMap<>(map)
            : new ArrayList<>((Collection<?>) container);
    return !plain.toString().equals(container.toString());
  }

  private static boolean isStandard(Class<?> type) {
    ClassLoader loader = type.getClassLoader();
    return loader == null
        || loader.equals(ClassLoader.getPlatformClassLoader())
        || LIBRARIES.stream().anyMatch(type.getName()::startsWith);
  }
}
