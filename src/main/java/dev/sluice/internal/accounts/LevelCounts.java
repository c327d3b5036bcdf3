package dev.sluice.internal.accounts;

import dev.sluice.spi.Level;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;

/** How many events of each level passed their logger. */
public final class LevelCounts {
  /** The levels that an event can have. */
  public static final List<Level> LEVELS =
      List.of(Level.TRACE, Level.DEBUG, Level.INFO, Level.WARN, Level.ERROR);

  private final LongAdder[] counts = new LongAdder[Level.values().length];

  /** Starts at zero. */
  public LevelCounts() {
    for (int i = 0; i < counts.length; i++) {
      counts[i] = new LongAdder();
    }
  }

  /** The counter of one level. */
  public LongAdder of(Level level) {
    return counts[level.ordinal()];
  }
}
