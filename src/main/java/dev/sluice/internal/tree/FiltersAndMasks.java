package dev.sluice.internal.tree;

import dev.sluice.internal.gate.FilterChain;
import dev.sluice.internal.mask.Masks;
import dev.sluice.spi.Decision;
import dev.sluice.spi.LogEvent;

/**
 * What an event passes between its logger and the appenders. A lane has none unless the config asks
 * for some.
 *
 * @param first {@code logging.filters}, which come before the level check
 * @param own the filters of the logger and its ancestors, nearest first
 */
public record FiltersAndMasks(FilterChain first, FilterChain own, Masks masks) {
  /** None at all. */
  public static final FiltersAndMasks NONE =
      new FiltersAndMasks(FilterChain.EMPTY, FilterChain.EMPTY, Masks.NONE);

  boolean isEmpty() {
    return first.isEmpty() && own.isEmpty() && masks.isEmpty();
  }

  FiltersAndMasks under(FilterChain loggerFilters) {
    return loggerFilters.isEmpty()
        ? this
        : new FiltersAndMasks(first, loggerFilters.then(own), masks);
  }

  /** Whether an event of a level that is on, or off, gets past the level check. */
  boolean enables(LogEvent event, boolean levelIsOn) {
    return levelIsOn
        ? first.decide(event) != Decision.DENY
        : first.decideStateless(event) == Decision.ACCEPT;
  }
}
