package dev.sluice.dropwizard;

import dev.sluice.dropwizard.internal.Binding;
import dev.sluice.dropwizard.internal.BlockReading;
import dev.sluice.dropwizard.internal.LogLevelTask;
import dev.sluice.dropwizard.internal.LoggingHealth;
import dev.sluice.dropwizard.internal.ReloadTask;
import dev.sluice.dropwizard.internal.SluiceLoggingFactory;
import dev.sluice.spi.Level;
import io.dropwizard.core.Configuration;
import io.dropwizard.core.ConfiguredBundle;
import io.dropwizard.core.setup.Bootstrap;
import io.dropwizard.core.setup.Environment;

/**
 * Makes Sluice the logging of a service that cannot extend {@link SluiceApplication}. Add the
 * bundle, and put these two lines first in the application class:
 *
 * <pre>{@code
 * static { SluiceBundle.bind(); }
 * @Override protected void bootstrapLogging() {}
 * }</pre>
 */
public final class SluiceBundle implements ConfiguredBundle<Configuration> {
  /** Makes the bundle. */
  public SluiceBundle() {}

  /**
   * Makes SLF4J choose Sluice over Logback. Loggers that were asked for earlier reach Sluice by way
   * of Logback, which is slower.
   */
  public static void bind() {
    Binding.bind();
  }

  /**
   * Takes over the reading of the {@code logging:} block.
   *
   * @throws IllegalStateException if SLF4J is bound to another back end; the message says how to
   *     mend that
   */
  @Override
  public void initialize(Bootstrap<?> bootstrap) {
    Binding.bind();
    Binding.start(Level.WARN);
    BlockReading.install(bootstrap);
  }

  /** Adds the admin tasks, and the health check if the config asks for it. */
  @Override
  public void run(Configuration configuration, Environment environment) {
    SluiceLoggingFactory logging = SluiceLoggingFactory.of(configuration, environment);
    environment.admin().addTask(new LogLevelTask());
    environment.admin().addTask(new ReloadTask());
    if (logging.wantsHealthCheck()
        && !environment.healthChecks().getNames().contains(LoggingHealth.NAME)) {
      environment.healthChecks().register(LoggingHealth.NAME, new LoggingHealth());
    }
  }
}
