package dev.sluice.internal.tree;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.internal.accounts.CallCounts;
import dev.sluice.internal.mask.Masks;
import dev.sluice.spi.Level;
import java.util.ArrayList;
import java.util.List;

/** All that a log call needs to know, worked out ahead for each level. It never changes. */
public final class Route {
  private final Level level;
  private final List<LoggerSettings.Attachment> attachments;
  private final FiltersAndMasks filtersAndMasks;
  private final GraphPlan plan;
  private final Lane[] lanes = new Lane[Level.values().length];

  private Route(
      Level level,
      List<LoggerSettings.Attachment> attachments,
      FiltersAndMasks filtersAndMasks,
      GraphPlan plan) {
    this.level = level;
    this.attachments = attachments;
    this.filtersAndMasks = filtersAndMasks;
    this.plan = plan;
    for (Level each : CallCounts.LEVELS) {
      lanes[each.ordinal()] =
          new Lane(each, each.isAtLeast(level), attachments, filtersAndMasks, plan);
    }
  }

  static Route none(GraphPlan plan) {
    return new Route(Level.INFO, List.of(), plan.filtersAndMasks(), plan);
  }

  Route child(LoggerSettings settings) {
    List<LoggerSettings.Attachment> all = new ArrayList<>(settings.attachments());
    if (settings.additive()) {
      all.addAll(attachments);
    }
    return new Route(
        requireNonNullElse(settings.level(), level),
        all,
        filtersAndMasks.under(settings.filters()),
        plan);
  }

  /** The logger's effective level. */
  public Level level() {
    return level;
  }

  /**
   * The least level that can get through: the logger's, or a lower one that {@code logging.filters}
   * may accept.
   */
  public Level gate() {
    Level accepted = filtersAndMasks.first().acceptsFrom();
    return accepted.isAtLeast(level) ? level : accepted;
  }

  /**
   * The masks of its config, for text that a layout takes from outside the event. Each start and
   * reload has new ones.
   */
  public Masks masks() {
    return filtersAndMasks.masks();
  }

  Lane lane(Level eventLevel) {
    return lanes[eventLevel.ordinal()];
  }
}
