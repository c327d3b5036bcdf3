package dev.sluice.spi;

/**
 * Decides whether an event goes on. Many threads call it at once. A filter that throws is reported
 * and counts as neutral, so that a fault loses no event.
 */
@FunctionalInterface
public interface Filter {
  /** Decides on one event. */
  Decision decide(LogEvent event);

  /**
   * The least level of which it may accept an event; {@code OFF} if it never does. In {@code
   * logging.filters}, calls from this level up are made into events even where the logger's level
   * is higher, which costs them time.
   */
  default Level acceptsFrom() {
    return Level.ALL;
  }

  /**
   * Whether it counts what it sees, as a rate limit does. Such a filter is not asked about events
   * below their logger's level.
   */
  default boolean isStateful() {
    return false;
  }
}
