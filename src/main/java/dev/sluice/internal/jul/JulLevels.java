package dev.sluice.internal.jul;

import dev.sluice.internal.tree.Graph;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * The levels that Sluice has given to loggers of java.util.logging, and those that they had before.
 */
final class JulLevels {
  /**
   * Holds the loggers too, because java.util.logging forgets the level of one that nobody refers
   * to.
   */
  private final Map<Logger, @Nullable Level> before = new HashMap<>();

  void follow(Graph graph) {
    Map<Logger, Level> wanted = new HashMap<>();
    graph.names().forEach(name -> wanted.put(Logger.getLogger(name), of(graph.route(name).gate())));
    wanted.put(Logger.getLogger(""), of(graph.route(Graph.ROOT).gate()));
    for (Logger logger : List.copyOf(before.keySet())) {
      if (!wanted.containsKey(logger)) {
        logger.setLevel(before.remove(logger));
      }
    }
    wanted.forEach(
        (logger, level) -> {
          if (!before.containsKey(logger)) {
            before.put(logger, logger.getLevel());
          }
          logger.setLevel(level);
        });
  }

  void putBack() {
    before.forEach(Logger::setLevel);
    before.clear();
  }

  private static Level of(dev.sluice.spi.Level level) {
    return switch (level) {
      case ALL -> Level.ALL;
      case TRACE -> Level.FINEST;
      case DEBUG -> Level.FINE;
      case INFO -> Level.INFO;
      case WARN -> Level.WARNING;
      case ERROR -> Level.SEVERE;
      case OFF -> Level.OFF;
    };
  }
}
