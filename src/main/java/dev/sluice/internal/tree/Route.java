package dev.sluice.internal.tree;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.internal.accounts.LevelCounts;
import dev.sluice.spi.Level;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;

/** All that a log call needs to know, worked out ahead for each level. It never changes. */
public final class Route {
  private final Level level;
  private final List<LoggerSettings.Attachment> attachments;
  private final Clock clock;
  private final LevelCounts counts;
  private final Lane[] lanes = new Lane[Level.values().length];

  private Route(
      Level level, List<LoggerSettings.Attachment> attachments, Clock clock, LevelCounts counts) {
    this.level = level;
    this.attachments = attachments;
    this.clock = clock;
    this.counts = counts;
    for (Level each : Level.values()) {
      lanes[each.ordinal()] = new Lane(each, attachments, clock, counts.of(each));
    }
  }

  static Route none(Clock clock, LevelCounts counts) {
    return new Route(Level.INFO, List.of(), clock, counts);
  }

  Route child(LoggerSettings settings) {
    List<LoggerSettings.Attachment> all = new ArrayList<>(settings.attachments());
    if (settings.additive()) {
      all.addAll(attachments);
    }
    return new Route(requireNonNullElse(settings.level(), level), all, clock, counts);
  }

  /** The logger's effective level. */
  public Level level() {
    return level;
  }

  Lane lane(Level eventLevel) {
    return lanes[eventLevel.ordinal()];
  }
}
