package dev.sluice.dropwizard.internal;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.sluice.config.ConfigException;
import dev.sluice.config.internal.CheckedConfig;
import dev.sluice.config.internal.ConfigReader;
import dev.sluice.config.internal.ConfigSource;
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
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;

/**
 * Reads the {@code logging:} block from the service's own source, after its substitution, so that
 * the report has lines and the block can be read again. The rest of the file is left to the
 * service's own factory.
 */
public final class BlockReading<T extends Configuration> implements ConfigurationFactoryFactory<T> {
  private final ConfigurationFactoryFactory<T> delegate;

  private BlockReading(ConfigurationFactoryFactory<T> delegate) {
    this.delegate = delegate;
  }

  /** Puts itself in front of the bootstrap's factory, unless it is there. */
  public static <T extends Configuration> void install(Bootstrap<T> bootstrap) {
    if (!(bootstrap.getConfigurationFactoryFactory() instanceof BlockReading<?>)) {
      bootstrap.setConfigurationFactoryFactory(
          new BlockReading<>(bootstrap.getConfigurationFactoryFactory()));
    }
  }

  @Override
  public ConfigurationFactory<T> create(
      Class<T> type, Validator validator, ObjectMapper mapper, String propertyPrefix) {
    ConfigSource.Host host =
        DropwizardTypes.host(List.of(propertyPrefix.replaceFirst("\\.$", "") + ".logging."));
    Function<SluiceLoggingFactory, ConfigurationFactory<T>> rest =
        logging ->
            delegate.create(
                type,
                validator,
                mapper.copy().registerModule(new BlockModule(logging)),
                propertyPrefix);
    return new ConfigurationFactory<>() {
      @Override
      public T build(ConfigurationSourceProvider provider, String path)
          throws IOException, ConfigurationException {
        byte[] content;
        try (InputStream in = provider.open(path)) {
          content = in.readAllBytes();
        }
        // The first reading shares its bytes with the service, since a source such as a pipe can be
        // read only once.
        AtomicBoolean first = new AtomicBoolean(true);
        ConfigSource source =
            new ConfigSource(
                path,
                () ->
                    first.getAndSet(false)
                        ? new ByteArrayInputStream(content)
                        : provider.open(path),
                host);
        SluiceLoggingFactory logging = accept(ConfigReader.read(source));
        return logging.setOn(
            rest.apply(logging).build(same -> new ByteArrayInputStream(content), path));
      }

      @Override
      public T build() throws IOException, ConfigurationException {
        SluiceLoggingFactory logging = accept(ConfigReader.objects(Map.of(), host));
        return logging.setOn(rest.apply(logging).build());
      }
    };
  }

  private static SluiceLoggingFactory accept(CheckedConfig config) throws ConfigurationException {
    try {
      return new SluiceLoggingFactory(config.orThrow());
    } catch (ConfigException e) {
      throw new Report(config.source(), e);
    }
  }

  /** Sluice's report, as the exception that Dropwizard's commands and its users' tests expect. */
  private static final class Report extends ConfigurationException {
    private static final long serialVersionUID = 1L;

    private final String text;

    Report(String source, ConfigException report) {
      super(source, report.problems().stream().map(problem -> problem.toString().strip()).toList());
      text = String.valueOf(report.getMessage());
    }

    @Override
    public String getMessage() {
      return text;
    }
  }
}
