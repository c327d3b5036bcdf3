package dev.sluice.dropwizard.internal;

import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.ThrowableProxy;
import dev.sluice.config.internal.ConfigSearch;
import dev.sluice.internal.event.Headings;
import dev.sluice.internal.status.StatusLog;
import dev.sluice.spi.Level;
import io.dropwizard.logging.common.BootstrapLogging;
import java.lang.reflect.Field;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Gets SLF4J bound to Sluice while Logback is on the class path too. */
public final class Binding {
  private static final String PROVIDER = "dev.sluice.slf4j.SluiceServiceProvider";

  private Binding() {}

  /** Binds SLF4J, or moves it over from Logback, unless a property asks for another provider. */
  public static void bind() {
    System.getProperties().putIfAbsent("slf4j.provider", PROVIDER);
    // SLF4J would announce the choice on stderr.
    System.getProperties().putIfAbsent("slf4j.internal.verbosity", "WARN");
    if (!MapperHook.isActive()) {
      MapperHook.activate();
      LogbackStandIn.install();
      showOnConsoleFrom(Level.WARN);
      skipLogbackBootstrap();
      if (beginsTracesWithToString()) {
        Headings.showInEveryTrace();
      }
      if (PROVIDER.equals(System.getProperty("slf4j.provider"))
          && LoggerFactory.getILoggerFactory() instanceof LoggerContext logback) {
        Rebinding.replace(logback, PROVIDER);
      }
    }
  }

  /** The Logback of Dropwizard 5 does, and that of Dropwizard 4 does not. */
  private static boolean beginsTracesWithToString() {
    return Arrays.stream(ThrowableProxy.class.getMethods())
        .anyMatch(method -> method.getName().equals("getOverridingMessage"));
  }

  /**
   * Starts logging for the time until the config is read. Throws {@link IllegalStateException} if
   * SLF4J is bound elsewhere.
   */
  public static void start(Level consoleLevel) {
    showOnConsoleFrom(consoleLevel);
    String bound = LoggerFactory.getLogger(Logger.ROOT_LOGGER_NAME).getClass().getName();
    if (!bound.startsWith("dev.sluice.") && !bound.endsWith("SubstituteLogger")) {
      throw new IllegalStateException(
          "SLF4J was bound to another back end ("
              + bound
              + ") before Sluice could be. Make \"static { SluiceBundle.bind(); }\" the first thing"
              + " in the class that has main, above any logger field; or start the JVM, and its"
              + " tests, with -Dslf4j.provider="
              + PROVIDER);
    }
  }

  private static void showOnConsoleFrom(Level level) {
    ConfigSearch.fallBackTo(
        Map.of(
            "level", level.isAtLeast(Level.INFO) ? Level.INFO : level,
            "loggers", Map.of("org.hibernate.validator", Level.WARN),
            "appenders",
                List.of(
                    Map.of(
                        "type",
                        "console",
                        "threshold",
                        level,
                        "async",
                        false,
                        "timeZone",
                        "system"))));
  }

  /**
   * Dropwizard's test extensions call it too, and it would give the request log's Logback a
   * console.
   */
  private static void skipLogbackBootstrap() {
    try {
      Field done = BootstrapLogging.class.getDeclaredField("bootstrapped");
      done.setAccessible(true);
      done.setBoolean(null, true);
    } catch (ReflectiveOperationException | RuntimeException e) {
      StatusLog.report(Level.INFO, "dropwizard", "cannot mark Logback as bootstrapped", e);
    }
  }
}
