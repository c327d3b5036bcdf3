package dev.sluice.convert.internal.block;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * Finds the loggers that reach an appender twice. The libraries then write an event twice, and
 * Sluice once.
 */
final class RepeatedAppenders {
  private RepeatedAppenders() {}

  static void note(Block block) {
    noteIn(block.root(), List.of());
    Map<String, Options> byName = new TreeMap<>(block.loggers());
    byName.forEach((name, logger) -> noteIn(logger, ancestors(name, byName, block.root())));
  }

  private static List<Options> ancestors(String name, Map<String, Options> loggers, Options root) {
    List<Options> ancestors = new ArrayList<>();
    for (int end = name.length() - 1; end > 0; end--) {
      Options ancestor =
          name.charAt(end) == '.' || name.charAt(end) == '$'
              ? loggers.get(name.substring(0, end))
              : null;
      if (ancestor != null) {
        ancestors.add(ancestor);
      }
    }
    ancestors.add(root);
    return ancestors;
  }

  private static void noteIn(Options logger, List<Options> ancestors) {
    Set<String> reached = new HashSet<>();
    Options below = logger;
    for (Options ancestor : ancestors) {
      if (Boolean.FALSE.equals(below.get("additive"))) {
        break;
      }
      references(ancestor).forEach(each -> reached.add(each.name()));
      below = ancestor;
    }
    for (Reference own : references(logger)) {
      if (!reached.add(own.name()) && !"OFF".equals(logger.get("level"))) {
        logger.note(
            new Remark(
                own.line(),
                "events reach the appender "
                    + own.name()
                    + " twice, and were written twice; Sluice writes them once",
                true,
                List.of()));
      }
    }
  }

  private static List<Reference> references(Options logger) {
    return logger.list("appenders").stream()
        .filter(Reference.class::isInstance)
        .map(Reference.class::cast)
        .toList();
  }
}
