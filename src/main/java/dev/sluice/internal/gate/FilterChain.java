package dev.sluice.internal.gate;

import dev.sluice.internal.status.StatusLog;
import dev.sluice.spi.Decision;
import dev.sluice.spi.Filter;
import dev.sluice.spi.Level;
import dev.sluice.spi.LogEvent;
import dev.sluice.spi.Need;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Asks filters in turn until one decides. */
public final class FilterChain {
  /** The chain that leaves everything undecided. */
  public static final FilterChain EMPTY = new FilterChain("", List.of(), Set.of());

  private final String source;
  private final Filter[] filters;
  private final Set<Need> needs;

  /** The source names the chain's owner in the status log. */
  public FilterChain(String source, List<Filter> filters, Set<Need> needs) {
    this.source = source;
    this.filters = filters.toArray(new Filter[0]);
    this.needs = needs;
  }

  /** A chain that asks the other's filters after these. */
  public FilterChain then(FilterChain other) {
    Set<Need> both = new HashSet<>(needs);
    both.addAll(other.needs);
    return new FilterChain(
        source, Stream.concat(Arrays.stream(filters), Arrays.stream(other.filters)).toList(), both);
  }

  public boolean isEmpty() {
    return filters.length == 0;
  }

  /** What the filters read. */
  public Set<Need> needs() {
    return needs;
  }

  /** The least level that any filter accepts. */
  public Level acceptsFrom() {
    Level least = Level.OFF;
    for (Filter filter : filters) {
      least =
          filter.isStateful() || filter.acceptsFrom().isAtLeast(least)
              ? least
              : filter.acceptsFrom();
    }
    return least;
  }

  /** The first decision that is not neutral. */
  public Decision decide(LogEvent event) {
    return decide(event, true);
  }

  /** The same, without the filters that count events. */
  public Decision decideStateless(LogEvent event) {
    return decide(event, false);
  }

  private Decision decide(LogEvent event, boolean withStateful) {
    for (Filter filter : filters) {
      try {
        Decision decision =
            withStateful || !filter.isStateful() ? filter.decide(event) : Decision.NEUTRAL;
        if (decision == Decision.ACCEPT || decision == Decision.DENY) {
          return decision;
        }
      } catch (Throwable fault) {
        StatusLog.report(Level.ERROR, source, "a filter failed, and was passed over", fault);
      }
    }
    return Decision.NEUTRAL;
  }
}
