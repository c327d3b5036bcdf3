package dev.sluice.internal.tree;

import dev.sluice.internal.accounts.LevelCounts;
import dev.sluice.internal.event.Placeholders;
import dev.sluice.internal.pipeline.Target;
import dev.sluice.spi.Level;
import java.time.Clock;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;

/** What a config says of the loggers, before anything that is set at run time is laid over it. */
public record GraphPlan(
    Map<String, LoggerSettings> loggers,
    FiltersAndMasks filtersAndMasks,
    Placeholders placeholders,
    Clock clock,
    LevelCounts counts,
    int number) {
  private static final AtomicInteger MADE = new AtomicInteger();

  /** Numbers the plan. Plans must be installed in the order in which they are made. */
  public GraphPlan(
      Map<String, LoggerSettings> loggers,
      FiltersAndMasks filtersAndMasks,
      Placeholders placeholders,
      Clock clock,
      LevelCounts counts) {
    this(loggers, filtersAndMasks, placeholders, clock, counts, MADE.incrementAndGet());
  }

  /**
   * Resolves the plan, with these levels in place of its own, and with targets that get every
   * logger's events.
   */
  Graph resolve(Map<String, Level> levels, List<Target> taps) {
    Map<String, LoggerSettings> all = new HashMap<>(loggers);
    for (Map.Entry<String, Level> override : levels.entrySet()) {
      all.put(
          override.getKey(),
          all.getOrDefault(override.getKey(), LoggerSettings.UNSET).withLevel(override.getValue()));
    }
    for (Target tap : taps) {
      all.replaceAll(
          (name, settings) -> settings.additive() ? settings : settings.withAttached(tap));
    }
    return new Graph(all, this);
  }
}
