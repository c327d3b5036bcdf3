package dev.sluice.internal.event;

/** Whose rules fill a message's placeholders. They differ only in rare cases. */
public enum Placeholders {
  SLF4J,

  /** See {@link Log4jFormat}. */
  LOG4J
}
