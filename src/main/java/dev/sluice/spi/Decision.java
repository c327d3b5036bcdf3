package dev.sluice.spi;

/** A filter's answer. */
public enum Decision {
  /** Let the event through without asking the later filters. */
  ACCEPT,
  /** Leave it to the later filters; if none decides, the event goes through. */
  NEUTRAL,
  /** Stop the event. */
  DENY
}
