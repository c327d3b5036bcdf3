package dev.sluice.spring.internal;

import dev.sluice.config.internal.tree.Problems;
import dev.sluice.config.internal.tree.Suggestions;
import dev.sluice.internal.tree.Graph;
import dev.sluice.internal.tree.LevelOverrides;
import dev.sluice.internal.tree.LoggerTree;
import dev.sluice.spi.Level;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import org.springframework.boot.logging.LogLevel;
import org.springframework.boot.logging.LoggerConfiguration;
import org.springframework.core.env.Environment;

/** Sluice's loggers and levels, as Boot and its actuator see them. */
final class BootLevels {
  private BootLevels() {}

  /**
   * Puts a level that Boot would refuse later, and alone, into the one report. The properties come
   * with the weakest first.
   */
  static void check(List<Property> properties, Environment environment, Problems problems) {
    Map<String, Property> winners = new LinkedHashMap<>();
    for (Property each : properties) {
      if (each.name().matches("(?i)logging\\.level([.\\[].*)?")) {
        winners.put(each.name().toLowerCase(Locale.ROOT), each);
      }
    }
    List<String> known = Arrays.stream(LogLevel.values()).map(LogLevel::name).toList();
    for (Property each : winners.values()) {
      String given = environment.resolvePlaceholders(each.text()).strip();
      // YAML reads a bare OFF as false.
      String letters =
          given.toUpperCase(Locale.ROOT).replaceAll("[^A-Z0-9]", "").replace("FALSE", "OFF");
      if (!given.isEmpty() && !known.contains(letters)) {
        problems.error(
            each.origin(),
            each.name(),
            "unknown level \"" + given + "\"" + Suggestions.among(given, known));
      }
    }
  }

  static void set(@Nullable String loggerName, @Nullable LogLevel level) {
    // Asking for the logger keeps it in the list when its level is taken away again.
    String name = LoggerFactory.getLogger(nameOf(loggerName)).getName();
    LevelOverrides.set(
        name,
        level == null ? null : level == LogLevel.FATAL ? Level.ERROR : Level.valueOf(level.name()),
        null);
  }

  static List<LoggerConfiguration> all() {
    return Stream.concat(Stream.of(Graph.ROOT), namesBelowRoot().stream())
        .map(BootLevels::describe)
        .toList();
  }

  static @Nullable LoggerConfiguration find(@Nullable String loggerName) {
    String name = nameOf(loggerName);
    return name.equals(Graph.ROOT) || namesBelowRoot().contains(name) ? describe(name) : null;
  }

  /** With every ancestor, which is where an operator most often sets a level. */
  private static Set<String> namesBelowRoot() {
    Set<String> names = new TreeSet<>();
    for (String logger : LoggerTree.names()) {
      String name = logger;
      while (!name.isEmpty() && names.add(name)) {
        name =
            name.substring(0, Math.max(0, Math.max(name.lastIndexOf('.'), name.lastIndexOf('$'))));
      }
    }
    names.remove(Graph.ROOT);
    return names;
  }

  private static LoggerConfiguration describe(String name) {
    Level own = LoggerTree.ownLevel(name);
    return new LoggerConfiguration(
        name, own == null ? null : toBoot(own), toBoot(LoggerTree.route(name).level()));
  }

  private static LogLevel toBoot(Level level) {
    return level == Level.ALL ? LogLevel.TRACE : LogLevel.valueOf(level.name());
  }

  private static String nameOf(@Nullable String name) {
    return name == null || name.isEmpty() || name.equalsIgnoreCase(Graph.ROOT) ? Graph.ROOT : name;
  }
}
