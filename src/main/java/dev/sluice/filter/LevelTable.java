package dev.sluice.filter;

import dev.sluice.internal.text.PlainNames;
import dev.sluice.spi.CheckContext;
import dev.sluice.spi.Decision;
import dev.sluice.spi.Filter;
import dev.sluice.spi.Level;
import dev.sluice.spi.LogEvent;
import java.util.Collection;
import java.util.Collections;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Decides by the threshold that an event is given from a table: accepted from it up, and denied
 * below.
 */
record LevelTable(Function<LogEvent, @Nullable Level> thresholdOf, Collection<Level> thresholds)
    implements Filter {
  @Override
  public Decision decide(LogEvent event) {
    Level threshold = thresholdOf.apply(event);
    return threshold == null
        ? Decision.NEUTRAL
        : event.level().isAtLeast(threshold) ? Decision.ACCEPT : Decision.DENY;
  }

  @Override
  public Level acceptsFrom() {
    return Collections.min(thresholds);
  }

  static void check(CheckContext context, Map<String, Level> levels) {
    PlainNames.check(context, "levels", levels.keySet());
    levels.values().stream()
        .min(Level::compareTo)
        .ifPresent(
            least -> context.expectsLevel("levels", least == Level.ALL ? Level.DEBUG : least));
  }
}
