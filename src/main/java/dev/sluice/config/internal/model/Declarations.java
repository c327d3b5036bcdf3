package dev.sluice.config.internal.model;

import dev.sluice.config.internal.claims.NameClaim;
import dev.sluice.config.internal.claims.RouteClaims;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** What one appender's options declare while they are bound and checked. */
public final class Declarations {
  private final List<AppenderUse> uses = new ArrayList<>();
  private final List<Claim> claims = new ArrayList<>();
  private final List<NameClaim> names = new ArrayList<>();
  private final List<RouteClaims> routes = new ArrayList<>();
  private final List<String> addresses = new ArrayList<>();
  private final List<Path> inputFiles = new ArrayList<>();
  private final List<String> explanation = new ArrayList<>();
  private final DeclaredLevels levels = new DeclaredLevels();
  private boolean sharesQueue;

  /** The appenders that its options refer to. */
  public List<AppenderUse> uses() {
    return uses;
  }

  /** The paths that it writes. */
  public List<Claim> claims() {
    return claims;
  }

  /** All the files that it may write, rename or delete. */
  public List<NameClaim> names() {
    return names;
  }

  /** The same for the appenders that its templates make. */
  public List<RouteClaims> routes() {
    return routes;
  }

  /** What identifies its destination, beside its paths. */
  public List<String> addresses() {
    return addresses;
  }

  /** The files that it reads when it is built. */
  public List<Path> inputFiles() {
    return inputFiles;
  }

  /** The levels that it waits for, and those that it makes. */
  public DeclaredLevels levels() {
    return levels;
  }

  /** Its lines in {@code explain}. */
  public List<String> explanation() {
    return explanation;
  }

  /** Notes that one of its options is a template. */
  public void addTemplate(Declarations sample, RouteClaims files) {
    inputFiles.addAll(sample.inputFiles);
    routes.add(files);
  }

  /** Whether it passes events on to other appenders. */
  public boolean forwards() {
    return !routes.isEmpty() || !uses.isEmpty();
  }

  /** Notes that its queue serves the appenders behind it. */
  public void shareQueue() {
    sharesQueue = true;
    uses.forEach(AppenderUse::shareQueue);
  }

  /** Whether it passes events on, and leaves the queueing to the appenders behind it. */
  public boolean leavesQueueing() {
    return forwards() && !sharesQueue;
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
