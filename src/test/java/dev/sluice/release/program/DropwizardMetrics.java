package dev.sluice.release.program;

import dev.sluice.dropwizard.SluiceApplication;
import io.dropwizard.core.Configuration;
import io.dropwizard.core.setup.Environment;

/** A Dropwizard service that prints its metrics, and exits before it would open a port. */
public final class DropwizardMetrics extends SluiceApplication<Configuration> {
  public static void main(String[] args) throws Exception {
    new DropwizardMetrics().run("server", "app.yml");
  }

  @Override
  public void run(Configuration configuration, Environment environment) {
    Metrics.print(environment.metrics());
    System.exit(0);
  }
}
