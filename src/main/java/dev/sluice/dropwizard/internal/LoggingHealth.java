package dev.sluice.dropwizard.internal;

import com.codahale.metrics.health.HealthCheck;
import dev.sluice.Sluice;
import java.util.List;

/** Unhealthy while an appender fails or drops. */
public final class LoggingHealth extends HealthCheck {
  /** Its name among the service's checks. */
  public static final String NAME = "logging";

  @Override
  protected Result check() {
    List<String> troubles = Sluice.current().troubles();
    return troubles.isEmpty() ? Result.healthy() : Result.unhealthy(String.join("; ", troubles));
  }
}
