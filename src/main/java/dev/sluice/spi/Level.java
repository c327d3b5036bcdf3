package dev.sluice.spi;

/**
 * How severe an event is, in rising order. {@link #ALL} and {@link #OFF} are for thresholds only.
 */
public enum Level {
  ALL,
  TRACE,
  DEBUG,
  INFO,
  WARN,
  ERROR,
  OFF;

  /** Whether this level passes the threshold. */
  public boolean isAtLeast(Level threshold) {
    return ordinal() >= threshold.ordinal();
  }
}
