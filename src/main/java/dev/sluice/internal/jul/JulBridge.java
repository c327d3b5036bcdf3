package dev.sluice.internal.jul;

import static java.util.Objects.requireNonNull;

import dev.sluice.internal.tree.Graph;
import dev.sluice.spi.Level;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Sends java.util.logging's records to Sluice, and gives its loggers Sluice's levels, so that a
 * disabled call stops there.
 */
public final class JulBridge implements Consumer<Graph> {
  private static final String SLF4J_BRIDGE = "org.slf4j.bridge.SLF4JBridgeHandler";

  private final JulHandler handler = new JulHandler();

  /** Held, because java.util.logging forgets the level of a logger that nobody refers to. */
  private final Map<String, java.util.logging.Logger> levelled = new HashMap<>();

  /** Follows a new graph. One thread at a time. */
  @Override
  public void accept(Graph graph) {
    java.util.logging.Logger root = java.util.logging.Logger.getLogger("");
    boolean bridged = false;
    for (java.util.logging.Handler other : root.getHandlers()) {
      if (other instanceof java.util.logging.ConsoleHandler
          || other.getClass().getName().equals(SLF4J_BRIDGE)) {
        root.removeHandler(other);
      }
      bridged |= other == handler;
    }
    if (!bridged) {
      root.addHandler(handler);
    }
    root.setLevel(julLevel(graph.route(Graph.ROOT).gate()));
    for (String name : List.copyOf(levelled.keySet())) {
      if (!graph.names().contains(name)) {
        requireNonNull(levelled.remove(name)).setLevel(null);
      }
    }
    for (String name : graph.names()) {
      if (!name.isEmpty()) {
        levelled
            .computeIfAbsent(name, java.util.logging.Logger::getLogger)
            .setLevel(julLevel(graph.route(name).gate()));
      }
    }
  }

  /**
   * Whether the application has since installed SLF4J's own bridge, which then delivers each
   * record.
   */
  static boolean isSuperseded() {
    for (java.util.logging.Handler handler : java.util.logging.Logger.getLogger("").getHandlers()) {
      if (handler.getClass().getName().equals(SLF4J_BRIDGE)) {
        return true;
      }
    }
    return false;
  }

  private static java.util.logging.Level julLevel(Level level) {
    return switch (level) {
      case ALL -> java.util.logging.Level.ALL;
      case TRACE -> java.util.logging.Level.FINEST;
      case DEBUG -> java.util.logging.Level.FINE;
      case INFO -> java.util.logging.Level.INFO;
      case WARN -> java.util.logging.Level.WARNING;
      case ERROR -> java.util.logging.Level.SEVERE;
      case OFF -> java.util.logging.Level.OFF;
    };
  }
}
