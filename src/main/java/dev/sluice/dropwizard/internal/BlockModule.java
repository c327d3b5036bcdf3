package dev.sluice.dropwizard.internal;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonStreamContext;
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
import io.dropwizard.core.Configuration;
import io.dropwizard.logging.common.LoggingFactory;
import io.dropwizard.request.logging.RequestLogFactory;
import java.io.IOException;
import java.util.List;

/**
 * Makes a mapper give a {@link Configuration} Sluice's factories, whether or not the file has the
 * block. So the block is whatever reaches the mapper, by whichever way.
 */
final class BlockModule extends SimpleModule {
  private static final long serialVersionUID = 1L;

  BlockModule() {
    super("sluice-block");
    addDeserializer(LoggingFactory.class, new BlockDeserializer());
    if (RequestSection.isSupported()) {
      addDeserializer(RequestLogFactory.class, new RequestLogDeserializer());
    }
    setDeserializerModifier(
        new BeanDeserializerModifier() {
          @Override
          public JsonDeserializer<?> modifyDeserializer(
              DeserializationConfig config,
              BeanDescription bean,
              JsonDeserializer<?> deserializer) {
            return Configuration.class.isAssignableFrom(bean.getBeanClass())
                ? new Adopting(deserializer)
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
    return List.of(accelerator, new BlockModule());
  }

  private static final class BlockDeserializer extends JsonDeserializer<LoggingFactory> {
    @Override
    public LoggingFactory deserialize(JsonParser parser, DeserializationContext context)
        throws IOException {
      return new SluiceLoggingFactory(
          context.readTree(parser), DropwizardTypes.of(parser, context));
    }

    @Override
    public Object deserializeWithType(
        JsonParser parser, DeserializationContext context, TypeDeserializer types)
        throws IOException {
      return deserialize(parser, context);
    }
  }

  private static final class Adopting extends DelegatingDeserializer {
    private static final long serialVersionUID = 1L;

    Adopting(JsonDeserializer<?> delegate) {
      super(delegate);
    }

    @Override
    protected JsonDeserializer<?> newDelegatingInstance(JsonDeserializer<?> delegate) {
      return new Adopting(delegate);
    }

    @Override
    public Object deserialize(JsonParser parser, DeserializationContext context)
        throws IOException {
      Object value = super.deserialize(parser, context);
      if (value instanceof Configuration configuration) {
        SluiceLoggingFactory logging =
            SluiceLoggingFactory.adopt(configuration, DropwizardTypes.of(parser, context));
        // A part of a config may extend Configuration too, but nothing runs its block.
        JsonStreamContext around = parser.getParsingContext();
        try {
          if (!BlockReading.isUnderWay() && (around == null || around.inRoot())) {
            logging.check();
          }
        } catch (ConfigException e) {
          throw JsonMappingException.from(parser, e.getMessage());
        }
      }
      return value;
    }
  }
}
