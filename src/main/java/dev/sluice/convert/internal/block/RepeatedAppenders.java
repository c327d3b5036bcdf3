package dev.sluice.convert.internal.block;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * Finds the loggers that reach an appender twice. The libraries then write an event twice, which
 * Sluice does only through a wrapper.
 */
final class RepeatedAppenders {
  private RepeatedAppenders() {}

  static void keep(Block block) {
    keepIn(block.root(), List.of());
    Map<String, Options> byName = new TreeMap<>(block.loggers());
    byName.forEach((name, logger) -> keepIn(logger, ancestors(name, byName, block.root())));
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

  private static void keepIn(Options logger, List<Options> ancestors) {
    Set<String> reached = new HashSet<>();
    Options below = logger;
    for (Options ancestor : ancestors) {
      if (Boolean.FALSE.equals(below.get("additive"))) {
        break;
      }
      references(ancestor).forEach(each -> reached.add(each.name()));
      below = ancestor;
    }
    List<Object> appenders = new ArrayList<>();
    for (Object each : logger.list("appenders")) {
      boolean repeats =
          each instanceof Reference own
              && !reached.add(own.name())
              && !"OFF".equals(logger.get("level"));
      appenders.add(repeats ? again((Reference) each) : each);
    }
    if (!appenders.isEmpty()) {
      logger.put("appenders", appenders);
    }
  }

  private static Options again(Reference own) {
    return Options.ofType("rewrite")
        .add("appenders", own)
        .note(
            new Remark(
                own.line(),
                "events reach the appender "
                    + own.name()
                    + " twice, and this keeps it so; take it out to write them once",
                false,
                List.of()));
  }

  private static List<Reference> references(Options logger) {
    return logger.list("appenders").stream()
        .filter(Reference.class::isInstance)
        .map(Reference.class::cast)
        .toList();
  }
}
