package dev.sluice.internal.accounts;

import java.util.Locale;

/** Why an accepted event was dropped. The lower-case name is the last part of its metric. */
public enum Outcome {
  FULL("the queue was full"),
  STALLED("the destination made no progress"),
  DOWN("the destination was down"),
  DISCARDED("the queue was past discardingThreshold"),
  RATE("they came faster than messageRate"),
  RECURSION("an appender logged them while it was writing"),
  UNROUTED("they had no route"),
  UNNEEDED("a recorder held them, and no trigger came"),
  SPOOL("the spool was full"),
  DAMAGED("the spool's files were damaged"),
  SHUTDOWN("they could not be written before the appender stopped");

  private final String explanation;

  Outcome(String explanation) {
    this.explanation = explanation;
  }

  /** The reason in words, to follow "because". */
  public String explanation() {
    return explanation;
  }

  /** The reason as metrics name it. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }
}
