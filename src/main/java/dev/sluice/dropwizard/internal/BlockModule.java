package dev.sluice.dropwizard.internal;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.BeanDescription;
import com.fasterxml.jackson.databind.DeserializationConfig;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.Module;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.deser.BeanDeserializerModifier;
import com.fasterxml.jackson.databind.deser.std.DelegatingDeserializer;
import com.fasterxml.jackson.databind.jsontype.TypeDeserializer;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.module.blackbird.BlackbirdModule;
import dev.sluice.config.ConfigException;
import dev.sluice.config.internal.ConfigReader;
import io.dropwizard.core.Configuration;
import io.dropwizard.logging.common.LoggingFactory;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Makes a mapper give a {@link Configuration} Sluice's logging factory, whether or not the file has
 * the block.
 */
final class BlockModule extends SimpleModule {
  private static final long serialVersionUID = 1L;

  /**
   * With a ready factory the block is skipped; without, it is read from the mapper's tokens, which
   * have no lines.
   */
  BlockModule(@Nullable SluiceLoggingFactory ready) {
    super(ready == null ? "sluice-block" : "sluice-ready-block");
    addDeserializer(LoggingFactory.class, new BlockDeserializer(ready));
    setDeserializerModifier(
        new BeanDeserializerModifier() {
          @Override
          public JsonDeserializer<?> modifyDeserializer(
              DeserializationConfig config,
              BeanDescription bean,
              JsonDeserializer<?> deserializer) {
            return ready == null && Configuration.class.isAssignableFrom(bean.getBeanClass())
                ? new DefaultBlock(deserializer)
                : deserializer;
          }
        });
  }

  static List<Module> withAccelerator() {
    Module accelerator =
        ObjectMapper.findModules().stream()
            .filter(
                module ->
                    !(module instanceof MapperHook)
                        && MapperHook.ACCELERATOR.equals(module.getModuleName()))
            .findFirst()
            .orElseGet(BlackbirdModule::new);
    return List.of(accelerator, new BlockModule(null));
  }

  private static final class BlockDeserializer extends JsonDeserializer<LoggingFactory> {
    private final @Nullable SluiceLoggingFactory ready;

    BlockDeserializer(@Nullable SluiceLoggingFactory ready) {
      this.ready = ready;
    }

    @Override
    public LoggingFactory deserialize(JsonParser parser, DeserializationContext context)
        throws IOException {
      if (ready != null) {
        parser.skipChildren();
        return ready;
      }
      try {
        return new SluiceLoggingFactory(
            ConfigReader.tokens(parser, DropwizardTypes.host(List.of())).orThrow());
      } catch (ConfigException e) {
        throw JsonMappingException.from(parser, e.getMessage());
      }
    }

    @Override
    public Object deserializeWithType(
        JsonParser parser, DeserializationContext context, TypeDeserializer types)
        throws IOException {
      return deserialize(parser, context);
    }
  }

  private static final class DefaultBlock extends DelegatingDeserializer {
    private static final long serialVersionUID = 1L;

    DefaultBlock(JsonDeserializer<?> delegate) {
      super(delegate);
    }

    @Override
    protected JsonDeserializer<?> newDelegatingInstance(JsonDeserializer<?> delegate) {
      return new DefaultBlock(delegate);
    }

    @Override
    public Object deserialize(JsonParser parser, DeserializationContext context)
        throws IOException {
      Object value = super.deserialize(parser, context);
      if (value instanceof Configuration configuration
          && !(configuration.getLoggingFactory() instanceof SluiceLoggingFactory)) {
        configuration.setLoggingFactory(
            new SluiceLoggingFactory(
                ConfigReader.objects(Map.of(), DropwizardTypes.host(List.of()))));
      }
      return value;
    }
  }
}
