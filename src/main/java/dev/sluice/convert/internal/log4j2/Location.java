package dev.sluice.convert.internal.log4j2;

/** Whether the events that reach an appender know their caller. */
enum Location {
  KNOWN,
  UNKNOWN,
  MIXED;

  static Location of(boolean known) {
    return known ? KNOWN : UNKNOWN;
  }

  Location and(Location other) {
    return this == other ? this : MIXED;
  }
}
