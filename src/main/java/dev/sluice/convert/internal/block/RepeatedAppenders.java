package dev.sluice.convert.internal.block;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/**
 * Finds the loggers that reach an appender twice. The libraries then write an event twice, which
 * Sluice does only through a wrapper.
 */
final class RepeatedAppenders {
  private RepeatedAppenders() {}

  static void keep(Block block) {
    keepIn(Lineage.of("", block).reached());
    new TreeSet<>(block.loggers().keySet())
        .forEach(name -> keepIn(Lineage.of(name, block).reached()));
  }

  /** Changes the first of the loggers that an event passes. */
  private static void keepIn(List<Options> passed) {
    Options logger = passed.get(0);
    Set<String> reached = new HashSet<>();
    for (Options ancestor : passed.subList(1, passed.size())) {
      references(ancestor).forEach(each -> reached.add(each.name()));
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
