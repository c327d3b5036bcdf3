package dev.sluice.internal.tree;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.sluice.internal.text.DottedNames;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** One config's loggers, each resolved to a route. It never changes. */
public final class Graph {
  /** The root logger's name. */
  public static final String ROOT = "ROOT";

  private final Map<String, Route> routes = new HashMap<>();
  private final Route root;

  /** Resolves inheritance and additivity. The settings include {@link #ROOT}'s. */
  Graph(Map<String, LoggerSettings> loggers, GraphPlan plan) {
    root = Route.none(plan).child(requireNonNull(loggers.get(ROOT)));
    // In this order a logger comes after its ancestors.
    for (Map.Entry<String, LoggerSettings> logger : new TreeMap<>(loggers).entrySet()) {
      if (!logger.getKey().equals(ROOT)) {
        routes.put(logger.getKey(), route(logger.getKey()).child(logger.getValue()));
      }
    }
  }

  /** The route of a logger: that of its nearest configured ancestor, or its own. */
  public Route route(String loggerName) {
    return requireNonNullElse(DottedNames.nearest(routes, loggerName), root);
  }

  /** The loggers that have settings, but for the root. */
  public Set<String> names() {
    return Collections.unmodifiableSet(routes.keySet());
  }
}
