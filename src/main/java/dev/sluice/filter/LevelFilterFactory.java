package dev.sluice.filter;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonClassDescription;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import com.fasterxml.jackson.annotation.JsonTypeName;
import dev.sluice.spi.BuildContext;
import dev.sluice.spi.CheckContext;
import dev.sluice.spi.Checkable;
import dev.sluice.spi.Level;
import dev.sluice.spi.LogEvent;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The {@code level} filter. */
@JsonTypeName("level")
@JsonClassDescription("Matches events of one level, or of a range.")
public final class LevelFilterFactory extends Condition implements Checkable {
  @JsonProperty
  @JsonPropertyDescription("The one level.")
  private @Nullable Level level;

  @JsonProperty
  @JsonPropertyDescription("The least level of the range.")
  private Level min = Level.ALL;

  @JsonProperty
  @JsonPropertyDescription("The greatest level of the range.")
  private Level max = Level.OFF;

  @Override
  public void check(CheckContext context) {
    if (context.isSet("level") == (context.isSet("min") || context.isSet("max"))) {
      context.error("", "needs either \"level\", or \"min\" and \"max\"");
    } else if (!max.isAtLeast(min)) {
      context.error("max", "must not be below min");
    } else if (level == Level.ALL || level == Level.OFF) {
      context.warn("level", "matches nothing, since no event has the level " + level);
    } else if (!hasOwnDecisions()) {
      context.expectsLevel(level != null ? "level" : "max", requireNonNullElse(level, max));
    }
  }

  @Override
  Predicate<LogEvent> test(BuildContext context) {
    return event ->
        level != null
            ? event.level() == level
            : event.level().isAtLeast(min) && max.isAtLeast(event.level());
  }
}
