package dev.sluice.appender.remote.internal.jms;

import static java.util.Objects.requireNonNull;

import dev.sluice.spi.CheckContext;
import jakarta.jms.ConnectionFactory;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** How to make a client's ConnectionFactory: its class, its URL, and values for its setters. */
public record FactoryRecipe(
    String className, @Nullable String url, Map<String, String> properties) {
  private static final Map<Class<?>, Function<String, Object>> PARSERS =
      Map.of(
          String.class, text -> text,
          int.class, Integer::valueOf,
          Integer.class, Integer::valueOf,
          long.class, Long::valueOf,
          Long.class, Long::valueOf,
          boolean.class, FactoryRecipe::truth,
          Boolean.class, FactoryRecipe::truth);

  /** Runs none of the class's code. */
  public void check(CheckContext context) {
    try {
      Map<String, Method> setters = setters(constructor().getDeclaringClass());
      properties.forEach((name, value) -> checkProperty(name, value, setters, context));
    } catch (ClassNotFoundException | LinkageError e) {
      context.error(
          "factoryClass", "cannot be loaded; add the broker's client for Jakarta Messaging");
    } catch (ClassCastException e) {
      context.error("factoryClass", "is no jakarta.jms.ConnectionFactory");
    } catch (NoSuchMethodException e) {
      context.error(
          "factoryClass",
          url == null ? "needs a \"url\"" : "takes no \"url\"; give the address in \"properties\"");
    }
  }

  private static void checkProperty(
      String name, String value, Map<String, Method> setters, CheckContext context) {
    Method setter = setters.get(name);
    if (setter == null) {
      context.error(
          "properties",
          "the factory has no property \"" + name + "\"" + context.suggest(name, setters.keySet()));
      return;
    }
    try {
      var unused = argument(setter, value);
    } catch (IllegalArgumentException e) {
      context.error(
          "properties",
          name + " must be of the type " + setter.getParameterTypes()[0].getSimpleName());
    }
  }

  ConnectionFactory make() throws ReflectiveOperationException {
    ConnectionFactory factory =
        url == null ? constructor().newInstance() : constructor().newInstance(url);
    Map<String, Method> setters = setters(factory.getClass());
    for (Map.Entry<String, String> property : properties.entrySet()) {
      Method setter = requireNonNull(setters.get(property.getKey()));
      setter.invoke(factory, argument(setter, property.getValue()));
    }
    return factory;
  }

  private Constructor<? extends ConnectionFactory> constructor()
      throws ClassNotFoundException, NoSuchMethodException {
    Class<?> found;
    try {
      found = Class.forName(className, false, Thread.currentThread().getContextClassLoader());
    } catch (ClassNotFoundException e) {
      found = Class.forName(className, false, FactoryRecipe.class.getClassLoader());
    }
    Class<? extends ConnectionFactory> type = found.asSubclass(ConnectionFactory.class);
    return url == null ? type.getConstructor() : type.getConstructor(String.class);
  }

  /** By the property's name, in any case. Of several, the one that takes text wins. */
  private static Map<String, Method> setters(Class<?> type) {
    Map<String, Method> setters = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    for (Method method : type.getMethods()) {
      String name = method.getName();
      if (name.matches("set.+")
          && method.getParameterCount() == 1
          && PARSERS.containsKey(method.getParameterTypes()[0])) {
        setters.merge(
            Character.toLowerCase(name.charAt(3)) + name.substring(4),
            method,
            (old, other) -> old.getParameterTypes()[0] == String.class ? old : other);
      }
    }
    return setters;
  }

  private static Object argument(Method setter, String value) {
    return requireNonNull(PARSERS.get(setter.getParameterTypes()[0])).apply(value);
  }

  private static Boolean truth(String text) {
    if (!text.matches("(?i)true|false")) {
      throw new IllegalArgumentException();
    }
    return Boolean.valueOf(text);
  }
}
