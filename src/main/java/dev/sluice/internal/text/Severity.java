package dev.sluice.internal.text;

import dev.sluice.spi.Level;

/** Syslog's numbers for levels. */
public final class Severity {
  private Severity() {}

  /** From 3, error, to 7, debug. */
  public static int of(Level level) {
    return level == Level.ERROR ? 3 : level == Level.WARN ? 4 : level == Level.INFO ? 6 : 7;
  }
}
