package dev.sluice.internal.text;

import static java.util.Objects.requireNonNullElse;

import java.security.CodeSource;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Names the jar and version of the classes in a trace, as in {@code [shop.jar:1.2]}. */
public final class Jars {
  private static final int MAX_REMEMBERED = 10_000;

  private final String unknown;
  private final Map<String, String> byClass = new ConcurrentHashMap<>();

  /** {@code unknown} stands for a jar or a version that cannot be found. */
  public Jars(String unknown) {
    this.unknown = unknown;
  }

  /** Loads the class outside the map's locks, since a class loader may log. */
  String of(String className) {
    String known = byClass.get(className);
    if (known == null) {
      known = lookUp(className);
      if (byClass.size() < MAX_REMEMBERED) {
        byClass.put(className, known);
      }
    }
    return known;
  }

  String of(Class<?> type) {
    CodeSource source = type.getProtectionDomain().getCodeSource();
    String url =
        source == null || source.getLocation() == null ? unknown : source.getLocation().toString();
    String jarOrFolder = url.substring(url.lastIndexOf('/', url.length() - 2) + 1);
    return "["
        + jarOrFolder
        + ":"
        + requireNonNullElse(type.getPackage().getImplementationVersion(), unknown)
        + "]";
  }

  private String lookUp(String className) {
    for (ClassLoader loader :
        Arrays.asList(
            Thread.currentThread().getContextClassLoader(), Jars.class.getClassLoader())) {
      try {
        return of(Class.forName(className, false, loader));
      } catch (ClassNotFoundException | LinkageError | RuntimeException notThere) {
        // The next loader may have it. One of a stopped web application throws.
      }
    }
    return "[" + unknown + ":" + unknown + "]";
  }
}
