package dev.sluice.spi;

/**
 * Decides whether an event goes on. Many threads call it at once. A filter that throws is reported
 * and counts as neutral, so that a fault loses no event.
 */
@FunctionalInterface
public interface Filter {
  /** Decides on one event. */
  Decision decide(LogEvent event);
}
