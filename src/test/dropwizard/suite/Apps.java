package suite;

import ch.qos.logback.classic.spi.ILoggingEvent;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.dropwizard.SluiceApplication;
import io.dropwizard.configuration.ConfigurationException;
import io.dropwizard.configuration.ConfigurationSourceProvider;
import io.dropwizard.configuration.YamlConfigurationFactory;
import io.dropwizard.core.Application;
import io.dropwizard.core.Configuration;
import io.dropwizard.core.cli.ConfiguredCommand;
import io.dropwizard.core.setup.Bootstrap;
import io.dropwizard.core.setup.Environment;
import io.dropwizard.logging.common.DefaultLoggingFactory;
import io.dropwizard.logging.common.FileAppenderFactory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import net.sourceforge.argparse4j.inf.Namespace;
import org.slf4j.LoggerFactory;

/** The services under test. */
public final class Apps {
  private Apps() {}

  /** Dropwizard as it comes. */
  public static class Plain extends Application<Configuration> {
    @Override
    public void run(Configuration configuration, Environment environment) {
      environment.jersey().register(new Stock());
    }
  }

  /** The same, with one changed word. */
  public static class Moved extends SluiceApplication<Configuration> {
    @Override
    public void run(Configuration configuration, Environment environment) {
      environment.jersey().register(new Stock());
    }
  }

  /** Its constructor sets the logging. */
  public static class Preset extends Configuration {
    public Preset() {
      FileAppenderFactory<ILoggingEvent> file = new FileAppenderFactory<>();
      file.setCurrentLogFilename("preset.log");
      file.setArchive(false);
      file.setLogFormat("%p %m%n");
      DefaultLoggingFactory logging = new DefaultLoggingFactory();
      logging.setLevel("ERROR");
      logging.setAppenders(List.of(file));
      setLoggingFactory(logging);
    }
  }

  /**
   * Reads a format of its own, in which each line names a YAML file to lay over the earlier ones.
   */
  public static class Listing extends SluiceApplication<Preset> {
    @Override
    public void initialize(Bootstrap<Preset> bootstrap) {
      bootstrap.setConfigurationFactoryFactory(
          (type, validator, mapper, prefix) ->
              new YamlConfigurationFactory<>(
                  type,
                  validator,
                  mapper.disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES),
                  prefix) {
                @Override
                public Preset build(ConfigurationSourceProvider provider, String path)
                    throws IOException, ConfigurationException {
                  if (path.endsWith(".yml")) {
                    return super.build(provider, path);
                  }
                  ObjectNode all = mapper.createObjectNode();
                  for (String part :
                      new String(provider.open(path).readAllBytes()).lines().toList()) {
                    all.setAll((ObjectNode) mapper.readTree(createParser(provider.open(part))));
                  }
                  Preset made = build(all, path);
                  if (all.has("logging")) {
                    ((DefaultLoggingFactory) made.getLoggingFactory()).setLevel("WARN");
                  }
                  return made;
                }
              });
      bootstrap.addCommand(
          new ConfiguredCommand<Preset>("say", "Logs, before and after a reload") {
            @Override
            protected void run(Bootstrap<Preset> same, Namespace arguments, Preset configuration)
                throws IOException {
              for (String round : List.of("first", "second")) {
                LoggerFactory.getLogger("com.app").info(round);
                LoggerFactory.getLogger("com.app").warn(round);
                LoggerFactory.getLogger("com.app").error(round);
                Files.writeString(
                    Path.of("base.yml"),
                    Files.readString(Path.of("base.yml")).replace("old", "new"));
                dev.sluice.Sluice.current().reload();
              }
            }
          });
    }

    @Override
    public void run(Preset configuration, Environment environment) {}
  }
}
