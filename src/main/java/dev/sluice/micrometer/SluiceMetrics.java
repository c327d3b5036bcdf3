package dev.sluice.micrometer;

import dev.sluice.internal.accounts.RunningLedger;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.MeterBinder;

/**
 * Publishes Sluice's accounts to Micrometer, and {@code logback.events} for the dashboards that
 * read it.
 *
 * <pre>{@code
 * new SluiceMetrics().bindTo(registry);
 * }</pre>
 *
 * <p>The meters follow whichever Sluice is running, through reloads and later starts, and counters
 * never go back.
 */
public final class SluiceMetrics implements MeterBinder {
  /** Makes the binder. Neither this nor binding starts Sluice. */
  public SluiceMetrics() {}

  /** Adds the meters, and those of later appenders until the registry is closed. */
  @Override
  public void bindTo(MeterRegistry registry) {
    RunningLedger.follow(new Meters(registry));
  }
}
