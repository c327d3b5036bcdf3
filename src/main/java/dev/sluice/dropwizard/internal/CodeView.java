package dev.sluice.dropwizard.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.sluice.config.internal.tree.Node;
import io.dropwizard.logging.common.DefaultLoggingFactory;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A block as Dropwizard's own factory, for a service's code that casts to that class to read or
 * change it.
 */
final class CodeView {
  final DefaultLoggingFactory factory;
  private final JsonNode before;

  CodeView(DefaultLoggingFactory factory) {
    this.factory = factory;
    before = FactoryTrees.block(factory);
  }

  /** It shows no appenders if Dropwizard cannot read one of them. */
  static CodeView of(JsonNode block, ObjectMapper mapper) {
    DefaultLoggingFactory factory = new DefaultLoggingFactory();
    factory.setLevel(block.path("level").asText("INFO"));
    Map<String, JsonNode> loggers = new HashMap<>();
    block
        .path("loggers")
        .fieldNames()
        .forEachRemaining(name -> loggers.put(name, block.path("loggers").path(name).deepCopy()));
    factory.setLoggers(loggers);
    try {
      if (block.hasNonNull("appenders")) {
        factory.setAppenders(
            mapper.convertValue(
                block.get("appenders"), new com.fasterxml.jackson.core.type.TypeReference<>() {}));
      }
    } catch (IllegalArgumentException onlySluiceCan) {
      factory.setAppenders(List.of());
    }
    return new CodeView(factory);
  }

  boolean isChanged() {
    return !before.equals(FactoryTrees.block(factory));
  }

  /** The block with what the code has changed. */
  Node changed(Node block, Overlay overlay) {
    return overlay.apply(before, FactoryTrees.block(factory), block);
  }
}
