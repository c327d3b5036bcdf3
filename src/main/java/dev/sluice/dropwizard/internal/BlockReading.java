package dev.sluice.dropwizard.internal;

import static java.util.Objects.requireNonNull;

import com.codahale.metrics.Gauge;
import com.codahale.metrics.MetricRegistry;
import com.codahale.metrics.MetricRegistryListener;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.sluice.config.ConfigException;
import dev.sluice.config.internal.include.Location;
import io.dropwizard.configuration.ConfigurationException;
import io.dropwizard.configuration.ConfigurationFactory;
import io.dropwizard.configuration.ConfigurationFactoryFactory;
import io.dropwizard.configuration.ConfigurationSourceProvider;
import io.dropwizard.core.Configuration;
import io.dropwizard.core.setup.Bootstrap;
import jakarta.validation.Validator;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * Stands in front of the service's own factory, and notes the file that it reads, so that the
 * report has lines and the block can be read again.
 */
public final class BlockReading<T extends Configuration> implements ConfigurationFactoryFactory<T> {
  private static final ThreadLocal<@Nullable Boolean> UNDER_WAY = new ThreadLocal<>();

  private final ConfigurationFactoryFactory<T> delegate;

  private BlockReading(ConfigurationFactoryFactory<T> delegate) {
    this.delegate = delegate;
  }

  /** Puts itself in front of the bootstrap's factory, and of one that the service sets later. */
  public static <T extends Configuration> void install(Bootstrap<T> bootstrap) {
    putInFront(bootstrap);
    MetricRegistry metrics = bootstrap.getMetricRegistry();
    // Registering the JVM's gauges is all that Dropwizard does between initialize and the command.
    metrics.addListener(
        new MetricRegistryListener.Base() {
          @Override
          public void onGaugeAdded(String name, Gauge<?> gauge) {
            if (name.startsWith("jvm.")) {
              putInFront(bootstrap);
              metrics.removeListener(this);
            }
          }
        });
  }

  private static <T extends Configuration> void putInFront(Bootstrap<T> bootstrap) {
    if (!(bootstrap.getConfigurationFactoryFactory() instanceof BlockReading<?>)) {
      bootstrap.setConfigurationFactoryFactory(
          new BlockReading<>(bootstrap.getConfigurationFactoryFactory()));
    }
  }

  /** Whether this thread is in a service's factory, whose result is checked when it returns. */
  static boolean isUnderWay() {
    return UNDER_WAY.get() != null;
  }

  @Override
  public ConfigurationFactory<T> create(
      Class<T> type, Validator validator, ObjectMapper mapper, String propertyPrefix) {
    ConfigurationFactory<T> own =
        delegate.create(
            type, validator, mapper.copy().registerModule(new BlockModule()), propertyPrefix);
    String prefix = propertyPrefix.replaceFirst("\\.$", "") + ".logging.";
    return new ConfigurationFactory<>() {
      @Override
      public T build(ConfigurationSourceProvider provider, String path)
          throws IOException, ConfigurationException {
        AtomicReference<byte @Nullable []> read = new AtomicReference<>();
        T configuration = run(() -> own.build(keeping(provider, path, read), path));
        byte[] content = read.get();
        ServiceFile.Parser again =
            other ->
                run(() -> own.build(keeping(provider, path, new AtomicReference<>(other)), path));
        return checked(
            configuration,
            content == null
                ? null
                : new ServiceFile(path, content, Location.named(path, provider::open), again));
      }

      @Override
      public T build() throws IOException, ConfigurationException {
        return checked(run(own::build), null);
      }

      private T checked(T configuration, @Nullable ServiceFile file) throws ConfigurationException {
        // The service's factory may be a wrapper round an earlier one of this class.
        if (!isUnderWay()) {
          SluiceLoggingFactory logging =
              SluiceLoggingFactory.adopt(configuration, new DropwizardTypes(mapper, false));
          logging.readFrom(file, prefix);
          try {
            logging.check();
          } catch (ConfigException e) {
            throw new ConfigReport(file == null ? "config" : file.path(), e);
          }
        }
        return configuration;
      }
    };
  }

  /** A provider that reads one path only once, and keeps its content. */
  private static ConfigurationSourceProvider keeping(
      ConfigurationSourceProvider provider,
      String path,
      AtomicReference<byte @Nullable []> content) {
    return asked -> {
      if (!asked.equals(path)) {
        return provider.open(asked);
      }
      if (content.get() == null) {
        try (InputStream in = provider.open(path)) {
          content.set(in.readAllBytes());
        }
      }
      return new ByteArrayInputStream(requireNonNull(content.get()));
    };
  }

  private static <T> T run(Build<T> build) throws IOException, ConfigurationException {
    Boolean outer = UNDER_WAY.get();
    UNDER_WAY.set(true);
    try {
      return build.run();
    } finally {
      UNDER_WAY.set(outer);
    }
  }

  private interface Build<T> {
    T run() throws IOException, ConfigurationException;
  }
}
