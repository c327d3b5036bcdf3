package dev.sluice.dropwizard.internal;

import com.codahale.metrics.MetricRegistry;
import com.fasterxml.jackson.annotation.JsonTypeName;
import dev.sluice.Sluice;
import dev.sluice.config.internal.CheckedConfig;
import dev.sluice.config.internal.ConfigReader;
import dev.sluice.internal.ApplicationName;
import io.dropwizard.core.Configuration;
import io.dropwizard.core.setup.Environment;
import io.dropwizard.logging.common.DefaultLoggingFactory;
import io.dropwizard.logging.common.LoggingFactory;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What Dropwizard calls to start and stop logging. */
@JsonTypeName("default")
public final class SluiceLoggingFactory implements LoggingFactory {
  /** As long as Dropwizard waits for Logback. An exit drains the rest. */
  private static final Duration FLUSH = Duration.ofSeconds(1);

  private final CheckedConfig config;
  private @Nullable Sluice sluice;

  SluiceLoggingFactory(CheckedConfig config) {
    this.config = config;
  }

  /**
   * The service's running factory. A configuration that was made in code has Dropwizard's own,
   * which is translated now.
   */
  public static SluiceLoggingFactory of(Configuration configuration, Environment environment) {
    LoggingFactory given = configuration.getLoggingFactory();
    if (given instanceof SluiceLoggingFactory own) {
      return own;
    }
    Map<String, Object> block = Map.of("type", "external");
    if (given instanceof DefaultLoggingFactory) {
      block =
          environment
              .getObjectMapper()
              .convertValue(given, new com.fasterxml.jackson.core.type.TypeReference<>() {});
      Logback.context().reset();
    }
    SluiceLoggingFactory factory =
        new SluiceLoggingFactory(
            ConfigReader.objects(block, DropwizardTypes.host(List.of())).orThrow());
    factory
        .setOn(configuration)
        .getLoggingFactory()
        .configure(environment.metrics(), environment.getName());
    return factory;
  }

  <T extends Configuration> T setOn(T configuration) {
    configuration.setLoggingFactory(this);
    return configuration;
  }

  /** Whether the config asks for the health check. */
  public boolean wantsHealthCheck() {
    return config.block().healthCheck();
  }

  @Override
  public void configure(MetricRegistry metrics, String name) {
    ApplicationName.set(name);
    sluice = Sluice.start(CheckedConfig.wrap(config), metrics);
    if (!config.block().isExternal()) {
      LevelMeter.registerAll(metrics);
    }
  }

  /** Dropwizard calls this as soon as the server has started, too, so it must not end anything. */
  @Override
  public void stop() {
    if (sluice != null) {
      sluice.flush(FLUSH);
    }
  }

  @Override
  public void reset() {
    if (sluice != null) {
      sluice.close();
    }
  }
}
