package dev.sluice.micrometer;

import dev.sluice.internal.accounts.Ledger;
import dev.sluice.internal.accounts.RunningLedger;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads metrics by their Dropwizard names. Each start counts from zero, but a Micrometer counter
 * must not go back, so counts are summed over the starts.
 */
final class Readings {
  private final Map<String, Long> ended = new HashMap<>();

  /** Still read, because its queues drain after the next has started. */
  private @Nullable Ledger previous;

  private @Nullable Ledger current;

  /** Moves on to the running Sluice, and returns the names of its appenders. */
  synchronized Set<String> advance() {
    Ledger running = RunningLedger.get();
    if (running == null) {
      return Set.of();
    }
    if (running != current) {
      if (previous != null) {
        for (String metric : previous.metricNames()) {
          ended.merge(metric, previous.read(metric), Long::sum);
        }
      }
      previous = current;
      current = running;
    }
    return running.appenderNames();
  }

  synchronized long count(String metric) {
    return ended.getOrDefault(metric, 0L)
        + (previous == null ? 0 : previous.read(metric))
        + now(metric);
  }

  synchronized long now(String metric) {
    return current == null ? 0 : current.read(metric);
  }
}
