package dev.sluice.config.internal.tree;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Finds the loaders and lookups that jars contribute. */
public final class Plugins {
  private Plugins() {}

  /**
   * Where extensions and configs are looked for: the thread's class loader, and last Sluice's own.
   */
  public static List<ClassLoader> loaders() {
    ClassLoader own =
        requireNonNullElse(Plugins.class.getClassLoader(), ClassLoader.getSystemClassLoader());
    ClassLoader context = Thread.currentThread().getContextClassLoader();
    return context == null || context == own ? List.of(own) : List.of(context, own);
  }

  /**
   * Returns the one that has the name, if any. Throws {@link IllegalArgumentException} if two have,
   * or one cannot be loaded.
   */
  static <T> @Nullable T find(
      Class<T> contract, List<T> builtIn, Function<T, String> nameOf, String name) {
    Map<Class<?>, T> found = new LinkedHashMap<>();
    List<T> all = new ArrayList<>(builtIn);
    try {
      loaders().forEach(loader -> ServiceLoader.load(contract, loader).forEach(all::add));
    } catch (ServiceConfigurationError e) {
      throw new IllegalArgumentException(
          "a contributed " + contract.getSimpleName() + " cannot be loaded: " + e.getMessage(), e);
    }
    all.stream()
        .filter(each -> nameOf.apply(each).equalsIgnoreCase(name))
        .forEach(each -> found.putIfAbsent(each.getClass(), each));
    if (found.size() > 1) {
      throw new IllegalArgumentException(
          "\"" + name + "\" is claimed by " + found.keySet() + "; remove one from the class path");
    }
    return found.values().stream().findFirst().orElse(null);
  }
}
