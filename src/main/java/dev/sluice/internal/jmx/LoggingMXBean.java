package dev.sluice.internal.jmx;

import java.util.Map;

/** What JMX clients see under {@code dev.sluice:type=Logging}. */
public interface LoggingMXBean {
  /** The levels that are set at run time, by logger. */
  Map<String, String> getLevelOverrides();

  /** A logger's effective level. */
  String levelOf(String logger);

  /** Sets a level for so many seconds; with 0, until it is reset. */
  void setLevel(String logger, String level, long seconds);

  /** Gives a logger its configured level again. */
  void resetLevel(String logger);

  /** Reads the config's file again, and returns the outcome in words. */
  String reload();
}
