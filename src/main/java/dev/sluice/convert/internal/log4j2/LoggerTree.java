package dev.sluice.convert.internal.log4j2;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import java.util.NavigableMap;

/** The loggers by their names, of which the root's is empty. */
record LoggerTree(NavigableMap<String, Plugin> loggers) {
  boolean passesOn(String name) {
    return requireNonNull(loggers.get(name)).flag("additivity", true) && !name.isEmpty();
  }

  Map<String, Plugin> below(String name) {
    return name.isEmpty() ? loggers.tailMap("", false) : loggers.subMap(name + ".", name + "/");
  }

  /**
   * Log4j finds the caller when it is first asked for, if the last logger that the event has passed
   * allows it. An asynchronous logger queues the event only after its ancestors have had it.
   */
  Location locationAt(String name) {
    Plugin logger = requireNonNull(loggers.get(name));
    Location own = Location.of(includesLocation(logger));
    if (!isAsync(logger)) {
      return own == Location.UNKNOWN
              && below(name).values().stream().anyMatch(LoggerTree::includesLocation)
          ? Location.MIXED
          : own;
    }
    String top = name;
    while (!loggers.containsKey(top) ? !top.isEmpty() : passesOn(top)) {
      top = top.substring(0, Math.max(0, top.lastIndexOf('.')));
    }
    Plugin last = loggers.get(top);
    return own.and(Location.of(last == null || includesLocation(last)));
  }

  private static boolean includesLocation(Plugin logger) {
    return logger.flag("includeLocation", !isAsync(logger));
  }

  private static boolean isAsync(Plugin logger) {
    return logger.kind().startsWith("async");
  }
}
