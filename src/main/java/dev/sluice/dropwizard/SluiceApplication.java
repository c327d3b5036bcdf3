package dev.sluice.dropwizard;

import dev.sluice.dropwizard.internal.Binding;
import dev.sluice.spi.Level;
import io.dropwizard.core.Application;
import io.dropwizard.core.Configuration;
import io.dropwizard.core.setup.Bootstrap;

/**
 * A Dropwizard application that logs through Sluice. Extend it in place of {@link Application}; the
 * config file stays as it is, and Logback may stay on the class path.
 *
 * @param <T> the service's configuration
 */
public abstract class SluiceApplication<T extends Configuration> extends Application<T> {
  static {
    // This runs before the subclass's static fields are set, and so before it asks for a logger.
    SluiceBundle.bind();
  }

  /** Makes the application. */
  protected SluiceApplication() {}

  /** Until the config is read, events from {@link #bootstrapLogLevel} up go to the console. */
  @Override
  protected void bootstrapLogging() {
    Binding.start(Level.valueOf(bootstrapLogLevel().toString()));
  }

  /**
   * Adds {@link SluiceBundle}. An override need not call it, except to have the {@code log-reload}
   * task and the health check under Dropwizard's test support, which offers no other way in.
   */
  @Override
  public void initialize(Bootstrap<T> bootstrap) {
    bootstrap.addBundle(new SluiceBundle());
  }

  @Override
  protected void addDefaultCommands(Bootstrap<T> bootstrap) {
    super.addDefaultCommands(bootstrap);
    bootstrap.addBundle(new SluiceBundle());
  }
}
