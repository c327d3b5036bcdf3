package dev.sluice.spring.internal;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.logging.LoggingSystemProperties;
import org.springframework.core.env.Environment;

/**
 * The system properties, such as {@code PID} and {@code CONSOLE_LOG_PATTERN}, that Boot sets for a
 * logging system.
 */
final class ExportedVariables {
  private static final Map<String, String> EXPORTED = new ConcurrentHashMap<>();

  private ExportedVariables() {}

  /** Takes back those of an earlier context, which would otherwise pass for the user's own. */
  static LoggingSystemProperties replacingEarlier(Environment environment) {
    EXPORTED.forEach(System.getProperties()::remove);
    EXPORTED.clear();
    // JBoss Logging, and so Hibernate, picks SLF4J by itself only where it finds Logback.
    export("org.jboss.logging.provider", "slf4j");
    return new LoggingSystemProperties(environment, ExportedVariables::export);
  }

  private static void export(String name, @Nullable String value) {
    if (value != null && System.getProperties().putIfAbsent(name, value) == null) {
      EXPORTED.put(name, value);
    }
  }

  /** The value that the user has given a variable, as a system property or in the environment. */
  static @Nullable String givenByUser(String name) {
    String property = EXPORTED.containsKey(name) ? null : System.getProperty(name);
    return property != null ? property : System.getenv(name);
  }
}
