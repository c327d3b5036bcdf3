package dev.sluice.internal.delivery;

import dev.sluice.internal.status.StatusLog;
import dev.sluice.spi.Decision;
import dev.sluice.spi.Filter;
import dev.sluice.spi.Level;
import dev.sluice.spi.LogEvent;
import java.util.List;

/** Asks filters in turn until one decides. */
public final class FilterChain implements Filter {
  private final String source;
  private final Filter[] filters;

  /** The source names the chain's owner in the status log. */
  public FilterChain(String source, List<Filter> filters) {
    this.source = source;
    this.filters = filters.toArray(new Filter[0]);
  }

  @Override
  public Decision decide(LogEvent event) {
    for (Filter filter : filters) {
      try {
        Decision decision = filter.decide(event);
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
