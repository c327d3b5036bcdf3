package dev.sluice.internal.wiring;

import dev.sluice.config.internal.tree.Plugins;
import dev.sluice.internal.event.ProvidedContext;
import dev.sluice.internal.status.StatusLog;
import dev.sluice.spi.ContextProvider;
import dev.sluice.spi.Level;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;

/**
 * Finds the context providers, once for each start. One that cannot be loaded is reported and left
 * out.
 */
final class ContextProviders {
  private static final int MAX_FAULTS = 16;

  private ContextProviders() {}

  static void install() {
    Map<Class<?>, ContextProvider<?>> found = new LinkedHashMap<>();
    for (ClassLoader loader : Plugins.loaders()) {
      addContributed(loader, found);
    }
    List<ContextProvider<?>> all = new ArrayList<>(found.values());
    // Not in a service file, which a fat jar could lose, and whose classes must load without their
    // library.
    addBuiltIn(
        "AgentSpanProvider",
        "io.opentelemetry.javaagent.shaded.io.opentelemetry.api.trace.Span",
        all);
    addBuiltIn("SpanProvider", "io.opentelemetry.api.trace.Span", all);
    ProvidedContext.install(all);
  }

  private static void addContributed(ClassLoader loader, Map<Class<?>, ContextProvider<?>> found) {
    Iterator<?> providers = ServiceLoader.load(ContextProvider.class, loader).iterator();
    // An iterator goes on after a bad entry, but may repeat a fault in reading the files for ever.
    int faults = 0;
    while (faults < MAX_FAULTS) {
      try {
        if (!providers.hasNext()) {
          return;
        }
        ContextProvider<?> provider = (ContextProvider<?>) providers.next();
        found.putIfAbsent(provider.getClass(), provider);
      } catch (ServiceConfigurationError | LinkageError fault) {
        faults++;
        StatusLog.report(Level.WARN, "context", "a provider cannot be loaded", fault);
      }
    }
  }

  private static void addBuiltIn(String name, String neededClass, List<ContextProvider<?>> all) {
    try {
      Class.forName(neededClass, false, ContextProviders.class.getClassLoader());
    } catch (ClassNotFoundException | LinkageError absent) {
      return;
    }
    try {
      all.add(
          Class.forName("dev.sluice.opentelemetry.internal." + name)
              .asSubclass(ContextProvider.class)
              .getConstructor()
              .newInstance());
    } catch (ReflectiveOperationException | LinkageError fault) {
      StatusLog.report(Level.WARN, "context", "events get no trace ids from " + neededClass, fault);
    }
  }
}
