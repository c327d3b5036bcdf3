package dev.sluice.internal.wiring;

import com.codahale.metrics.MetricRegistry;
import dev.sluice.internal.accounts.Ledger;
import java.time.Clock;

/** What lasts from a start to its close, across reloads. */
public final class Session {
  private final MetricRegistry metrics;
  private final Clock clock;
  private final Ledger ledger;

  public Session(MetricRegistry metrics, Clock clock) {
    this.metrics = metrics;
    this.clock = clock;
    ledger = new Ledger(metrics, clock);
  }

  public MetricRegistry metrics() {
    return metrics;
  }

  Clock clock() {
    return clock;
  }

  Ledger ledger() {
    return ledger;
  }
}
