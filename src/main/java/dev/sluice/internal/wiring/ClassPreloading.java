package dev.sluice.internal.wiring;

import static java.util.Objects.requireNonNull;

import dev.sluice.config.internal.model.AppenderDefinition;
import dev.sluice.internal.Background;
import dev.sluice.internal.Waits;
import dev.sluice.internal.pipeline.Flush;
import dev.sluice.internal.pipeline.StopRequest;
import dev.sluice.internal.queue.Waiter;
import dev.sluice.internal.status.StatusLog;
import dev.sluice.spi.Level;
import dev.sluice.spi.Status;
import dev.sluice.spi.Thrown;
import java.io.IOException;
import java.net.JarURLConnection;
import java.net.URL;
import java.time.Duration;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongSupplier;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.regex.Pattern;

/**
 * Loads the engine's classes ahead of their first use. A deploy may write over the jar of a running
 * service, after which no class can be loaded, and the exit must still drain the queues.
 */
final class ClassPreloading {
  /** What a full queue and the exit need. Naming them here loads them with the start. */
  @SuppressWarnings("UnusedVariable")
  private static final List<Class<?>> FIRST =
      List.of(
          Waiter.class,
          Waits.Timed.class,
          StopRequest.class,
          StopRequest.Cause.class,
          Flush.class,
          Status.class,
          Thrown.class);

  // The rest takes some tenths of a second of processor time, so it gives way to a busy service.
  private static final Duration INTERVAL = Duration.ofMillis(100);
  private static final int MOST_INTERVALS = 300;
  private static final int BUSY_EVENTS = 100;

  /** What any config may come to need, beside the packages of its appenders. */
  private static final Pattern ENGINE =
      Pattern.compile("dev\\.sluice(\\.(spi|slf4j|filter|layout|internal(?!\\.jmx|\\.jul)).*)?");

  /** Also initialised, as a first use near the end of a stack would leave them broken for good. */
  private static final Pattern ON_EVERY_CALL =
      Pattern.compile("dev\\.sluice\\.internal\\.(event|status|tree)");

  private static final Set<String> DONE = ConcurrentHashMap.newKeySet();

  private ClassPreloading() {}

  /**
   * Loads, in the background, the engine and the packages of these appenders. {@code events} counts
   * those logged so far.
   */
  static void schedule(List<AppenderDefinition> appenders, LongSupplier events) {
    Set<String> packages = new HashSet<>(Set.of("dev.sluice.spi"));
    appenders.forEach(each -> packages.add(each.factory().getClass().getPackageName()));
    if (DONE.addAll(packages)) {
      loadWhenQuiet(packages, events, MOST_INTERVALS);
    }
  }

  /** Call it when what is scheduled may be cancelled, so that a later start schedules it again. */
  static void forget() {
    DONE.clear();
  }

  private static void loadWhenQuiet(Set<String> packages, LongSupplier events, int intervals) {
    long before = events.getAsLong();
    var unused =
        Background.after(
            INTERVAL,
            () -> {
              if (intervals > 0 && events.getAsLong() - before >= BUSY_EVENTS) {
                loadWhenQuiet(packages, events, intervals - 1);
              } else {
                load(packages);
              }
            });
  }

  private static void load(Set<String> packages) {
    try {
      URL own = requireNonNull(ClassPreloading.class.getResource("ClassPreloading.class"));
      if (own.openConnection() instanceof JarURLConnection connection) {
        connection.setUseCaches(false);
        try (JarFile jar = connection.getJarFile()) {
          for (JarEntry entry : Collections.list(jar.entries())) {
            String file = entry.getName();
            if (file.startsWith("dev/sluice/")
                && file.endsWith(".class")
                && !file.endsWith("-info.class")) {
              load(file.substring(0, file.lastIndexOf('.')).replace('/', '.'), packages);
            }
          }
        }
      }
    } catch (IOException | RuntimeException e) {
      StatusLog.report(Level.INFO, "start", "cannot load the engine's classes ahead", e);
    }
  }

  private static void load(String className, Set<String> packages) {
    String home = className.substring(0, className.lastIndexOf('.'));
    if (packages.stream().anyMatch(home::startsWith) || ENGINE.matcher(home).matches()) {
      try {
        Class.forName(
            className,
            ON_EVERY_CALL.matcher(home).matches(),
            ClassPreloading.class.getClassLoader());
      } catch (ClassNotFoundException | LinkageError needsAnOptionalLibrary) {
        // Then it is not in use either.
      }
    }
  }
}
