package dev.sluice.config.internal.model;

import dev.sluice.spi.CheckContext;
import java.util.Collection;
import java.util.Set;

/** Points out keys of {@code loggers} that are no logger's name. */
final class LoggerNames {
  private static final Set<String> OPTIONS = Set.of("level", "additive", "threshold");

  private LoggerNames() {}

  static void check(CheckContext context, Collection<String> names) {
    for (String name : names) {
      if (name.matches(".*[*\\\\^|?].*|.*\\.\\+.*|.*\\.")) {
        context.warn(
            "loggers",
            "\""
                + name
                + "\" matches nothing: there are no wildcards or regexes, and a name covers all"
                + " below it");
      } else if (OPTIONS.contains(name)) {
        context.warn(
            "loggers", "\"" + name + "\" is read as a logger's name; check its indentation");
      } else if (name.matches(".*[,=].*|\\s.*|.*\\s")) {
        context.warn("loggers", "\"" + name + "\" is read whole, as one logger's name");
      }
    }
  }
}
