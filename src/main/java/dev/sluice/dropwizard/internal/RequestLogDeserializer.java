package dev.sluice.dropwizard.internal;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.jsontype.TypeDeserializer;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TreeTraversingParser;
import io.dropwizard.logging.common.AppenderFactory;
import io.dropwizard.request.logging.RequestLogFactory;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads {@code server.requestLog}, where Dropwizard's two types may have appenders that only Sluice
 * knows.
 */
final class RequestLogDeserializer extends JsonDeserializer<RequestLogFactory<?>> {
  @Override
  public RequestLogFactory<?> deserialize(JsonParser parser, DeserializationContext context)
      throws IOException {
    throw JsonMappingException.from(parser, "the type of a request log cannot be told");
  }

  @Override
  public Object deserializeWithType(
      JsonParser parser, DeserializationContext context, TypeDeserializer types)
      throws IOException {
    JsonNode tree = context.readTree(parser);
    boolean stock =
        tree.path("type").asText("classic").matches("classic|logback-access")
            && tree.path("appenders").isArray();
    JsonNode forDropwizard = stock ? tree.<ObjectNode>deepCopy().without("appenders") : tree;
    Object factory;
    try (JsonParser tokens = new TreeTraversingParser(forDropwizard, parser.getCodec())) {
      tokens.nextToken();
      factory = types.deserializeTypedFromObject(tokens, context);
    }
    if (!stock) {
      return factory;
    }
    FactoryTrees.dropSpeltOutDefaults(tree);
    ObjectMapper mapper = DropwizardTypes.of(parser, context).mapper();
    List<@Nullable AppenderFactory<?>> appenders = new ArrayList<>();
    for (JsonNode appender : tree.path("appenders")) {
      try {
        appenders.add(mapper.treeToValue(appender, AppenderFactory.class));
      } catch (JsonProcessingException leftToSluice) {
        appenders.add(null);
      }
    }
    return RequestLogFactories.replace(factory, tree, appenders);
  }
}
