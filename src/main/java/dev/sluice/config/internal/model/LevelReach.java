package dev.sluice.config.internal.model;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.config.internal.tree.Problems;
import dev.sluice.spi.AppenderReference;
import dev.sluice.spi.Level;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Warns of options that wait for events of a level which the loggers never let through to them. */
public final class LevelReach {
  private final Problems problems;

  /** The least level that arrives at each place where an appender is wanted. */
  private final Map<AppenderUse, Level> arriving = new LinkedHashMap<>();

  /** The least level that gets past each appender's thresholds. */
  private final Map<AppenderDefinition, Level> entering = new LinkedHashMap<>();

  private LevelReach(Problems problems) {
    this.problems = problems;
  }

  /** Checks a block that has no errors, with all the places where it wants an appender. */
  public static void check(LoggingBlock block, List<AppenderUse> uses, Problems problems) {
    boolean expects = false;
    for (AppenderUse use : uses) {
      expects |=
          asksForDetail(use.threshold())
              || !use.definition().declarations().levels().expected().isEmpty();
    }
    // One of the block's filters may let any event past its logger's level.
    if (!expects || !block.filters().isEmpty() || block.levelsVary()) {
      return;
    }
    LevelReach reach = new LevelReach(problems);
    reach.sendFrom("", block);
    block.loggers().keySet().forEach(name -> reach.sendFrom(name, block));
    reach.report();
  }

  /** A threshold of INFO or above is there to keep events out, and a lower one to let them in. */
  static boolean asksForDetail(Level threshold) {
    return threshold == Level.TRACE || threshold == Level.DEBUG;
  }

  private void sendFrom(String name, LoggingBlock block) {
    Level level = null;
    boolean additive = true;
    List<AppenderReference> reached = new ArrayList<>();
    for (String each = name; !each.isEmpty(); each = parentOf(each)) {
      LoggerBlock logger = block.loggers().get(each);
      if (logger != null) {
        level = level == null ? logger.level() : level;
        reached.addAll(additive ? logger.appenders() : List.of());
        additive &= logger.additive();
      }
    }
    LoggerBlock root = block.rootLogger();
    if (root != null) {
      level = level == null ? root.level() : level;
      reached.addAll(additive ? root.appenders() : List.of());
    }
    reached.addAll(additive ? block.appenders() : List.of());
    send(requireNonNullElse(level, block.level()), reached);
  }

  private void send(Level level, List<? extends AppenderReference> references) {
    for (AppenderReference reference : references) {
      AppenderUse use = (AppenderUse) reference;
      arriving.merge(use, level, LevelReach::lower);
      Level passing = level.isAtLeast(use.threshold()) ? level : use.threshold();
      Level before = entering.get(use.definition());
      if (before == null || !passing.isAtLeast(before)) {
        entering.put(use.definition(), passing);
        Declarations declared = use.definition().declarations();
        send(lower(passing, declared.levels().leastMade()), declared.uses());
      }
    }
  }

  private void report() {
    entering.forEach(
        (definition, least) ->
            definition
                .declarations()
                .levels()
                .expected()
                .forEach((place, level) -> compare(place, level, least)));
    arriving.forEach(
        (use, least) -> {
          if (use.threshold() != use.definition().options().threshold()
              && asksForDetail(use.threshold())) {
            compare(
                new Place(use.place().origin(), use.place().path() + ".threshold"),
                use.threshold(),
                least);
          }
        });
  }

  /** An appender that gets nothing at all has been switched off on purpose. */
  private void compare(Place place, Level expected, Level least) {
    if (expected != Level.ALL && least != Level.OFF && !expected.isAtLeast(least)) {
      problems.warn(
          place.origin(),
          place.path(),
          "no "
              + expected
              + " event gets here: the loggers' levels and the thresholds on the way let through"
              + " only "
              + least
              + " and above; lower them");
    }
  }

  private static Level lower(Level one, Level other) {
    return one.isAtLeast(other) ? other : one;
  }

  private static String parentOf(String name) {
    return name.substring(0, Math.max(0, Math.max(name.lastIndexOf('.'), name.lastIndexOf('$'))));
  }
}
