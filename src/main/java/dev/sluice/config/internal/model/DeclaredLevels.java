package dev.sluice.config.internal.model;

import dev.sluice.spi.Level;
import java.util.LinkedHashMap;
import java.util.Map;

/** What one appender's options say about the levels of its events. */
public final class DeclaredLevels {
  private final Map<Place, Level> expected = new LinkedHashMap<>();
  private Level leastMade = Level.OFF;

  /** Notes an option that does nothing unless events of a level arrive. */
  public void expect(Place place, Level level) {
    expected.put(place, level);
  }

  /** Notes that the appender may give an event this level before it passes it on. */
  public void make(Level level) {
    leastMade = level.isAtLeast(leastMade) ? leastMade : level;
  }

  Map<Place, Level> expected() {
    return expected;
  }

  Level leastMade() {
    return leastMade;
  }
}
