package dev.sluice.convert.internal.block;

import java.util.ArrayList;
import java.util.List;

/** A logger and those above it, up to the root. */
record Lineage(List<Options> loggers) {
  /** The root has the empty name. */
  static Lineage of(String name, Block block) {
    List<Options> loggers = new ArrayList<>();
    for (int end = name.length(); end > 0; end--) {
      Options logger =
          end == name.length() || name.charAt(end) == '.' || name.charAt(end) == '$'
              ? block.loggers().get(name.substring(0, end))
              : null;
      if (logger != null) {
        loggers.add(logger);
      }
    }
    loggers.add(block.root());
    return new Lineage(loggers);
  }

  /** Its own or the one that it inherits, which may have variables. */
  String level() {
    for (Options logger : loggers) {
      if (logger.get("level") instanceof String level && !level.equals("inherit")) {
        return level;
      }
    }
    return "INFO";
  }

  /** Those whose appenders get its events, from itself up. */
  List<Options> reached() {
    for (int i = 0; i < loggers.size(); i++) {
      if (Boolean.FALSE.equals(loggers.get(i).get("additive"))) {
        return loggers.subList(0, i + 1);
      }
    }
    return loggers;
  }
}
