package dev.sluice.internal.text;

import dev.sluice.spi.CheckContext;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Packages, classes and loggers, where a name covers all that is below it. */
public record DottedNames(List<String> names) {
  private static final int LONG_NAME = 256;

  /**
   * Refuses names that could never match. Of classes only the JDK's can be known here, since a
   * check may run without the application's.
   */
  public static void check(CheckContext context, String option, List<String> names) {
    for (String name : names) {
      if (!name.matches("[\\p{javaJavaIdentifierPart}.]*\\p{javaJavaIdentifierPart}")) {
        context.error(
            option,
            "\"" + name + "\" is no package or class; a package covers all below it, without a *");
      } else if (name.matches("java\\.[a-z.]+\\.[A-Z]\\w*")
          && ClassLoader.getSystemResource(name.replace('.', '/') + ".class") == null) {
        context.warn(option, "this JDK has no class " + name);
      }
    }
  }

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
    if (name.length() > LONG_NAME) {
      // Each step up copies the name, so a long one is compared with the keys instead.
      String longest = "";
      for (String above : byName.keySet()) {
        longest = above.length() > longest.length() && covers(above, name) ? above : longest;
      }
      return byName.get(longest);
    }
    String key = name;
    while (!key.isEmpty() && !byName.containsKey(key)) {
      key = parentOf(key);
    }
    return byName.get(key);
  }

  /**
   * The name one step up, or an empty one. As in Logback, a nested class is a child of its outer
   * one.
   */
  public static String parentOf(String name) {
    return name.substring(0, Math.max(0, Math.max(name.lastIndexOf('.'), name.lastIndexOf('$'))));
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
