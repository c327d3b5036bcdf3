package dev.sluice.config;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JsonDeserializer;
import dev.sluice.config.internal.ConfigReader;
import dev.sluice.config.internal.ConfigSource;
import java.io.IOException;

/**
 * Lets a {@link LoggingConfig} be a field of a service's own Jackson config class. Mark the field
 * {@code @Valid}, and each problem becomes a constraint violation beside the service's own. Sluice
 * refuses to start with a config that has any.
 */
public final class LoggingConfigModule extends com.fasterxml.jackson.databind.module.SimpleModule {
  private static final long serialVersionUID = 1L;

  /** Makes the module, for {@code ObjectMapper.registerModule}. */
  public LoggingConfigModule() {
    super("sluice-logging-config");
    addDeserializer(
        LoggingConfig.class,
        new JsonDeserializer<>() {
          @Override
          public LoggingConfig deserialize(JsonParser parser, DeserializationContext context)
              throws IOException {
            return new LoggingConfig(ConfigReader.tokens(parser, ConfigSource.Host.NONE));
          }

          @Override
          public LoggingConfig getNullValue(DeserializationContext context) {
            return LoggingConfig.defaults();
          }
        });
  }
}
