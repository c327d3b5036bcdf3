package dev.sluice.slf4j;

import dev.sluice.internal.tree.Graph;
import dev.sluice.internal.tree.LoggerTree;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.slf4j.ILoggerFactory;
import org.slf4j.Logger;

/** Hands out one logger for each name, and starts Sluice at the first if nobody else has. */
final class SluiceLoggerFactory implements ILoggerFactory {
  private static final Map<String, SluiceLogger> LOGGERS = new ConcurrentHashMap<>();

  @Override
  public Logger getLogger(String name) {
    SluiceLogger logger = name.equalsIgnoreCase(Graph.ROOT) ? logger(Graph.ROOT) : logger(name);
    logger.startSluice();
    return logger;
  }

  static SluiceLogger logger(String name) {
    SluiceLogger logger = LOGGERS.get(name);
    return logger != null
        ? logger
        : LOGGERS.computeIfAbsent(name, absent -> LoggerTree.add(new SluiceLogger(absent)));
  }
}
