package dev.sluice.config.internal.model;

import java.util.ArrayList;
import java.util.List;

/**
 * What turns up inside one appender while it is bound.
 *
 * @param uses the appenders that its options refer to
 * @param claims the paths that it writes
 * @param explanation its lines in {@code explain}
 */
public record Declarations(List<AppenderUse> uses, List<Claim> claims, List<String> explanation) {
  /** Starts with nothing. */
  public Declarations() {
    this(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
  }

  /** A path that one appender writes, as the config spells it. */
  public record Claim(String path, Place place) {
    /** The message for a clash with another appender's claim. */
    public String clashWith(Claim other) {
      return path
          + " is also written by "
          + other.place
          + "; give each its own, or define one appender under namedAppenders and name it in both"
          + " places";
    }
  }
}
