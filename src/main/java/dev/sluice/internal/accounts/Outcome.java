package dev.sluice.internal.accounts;

import dev.sluice.spi.Wrapper;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;

/**
 * What became of an accepted event. For a drop, the lower-case name ends the name of its metric.
 */
public enum Outcome {
  WRITTEN(""),
  FAILED(""),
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

  /** The reasons for a drop. */
  public static final List<Outcome> DROPS = List.copyOf(EnumSet.range(FULL, SHUTDOWN));

  private final String explanation;

  Outcome(String explanation) {
    this.explanation = explanation;
  }

  /** The outcome of an event that a wrapper is done with. */
  public static Outcome of(Wrapper.Result result) {
    return switch (result) {
      case PASSED_ON -> WRITTEN;
      case UNROUTED -> UNROUTED;
      case UNNEEDED -> UNNEEDED;
      case HELD -> throw new IllegalArgumentException("a held event has no outcome yet");
    };
  }

  /** A drop's reason in words, to follow "because". */
  public String explanation() {
    return explanation;
  }

  /** Whether somebody wanted the event, and does not get it here. */
  boolean isLoss() {
    return this != WRITTEN && this != UNNEEDED;
  }

  /** The last word of a drop's metric. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }
}
