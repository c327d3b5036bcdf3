package dev.sluice.dropwizard.internal;

import ch.qos.logback.classic.spi.ILoggingEvent;
import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.dropwizard.jackson.Jackson;
import io.dropwizard.logging.common.AbstractAppenderFactory;
import io.dropwizard.logging.common.AppenderFactory;
import io.dropwizard.logging.common.DefaultLoggingFactory;
import io.dropwizard.logging.common.filter.FilterFactory;
import io.dropwizard.logging.common.layout.DiscoverableLayoutFactory;
import java.util.List;

/**
 * Writes Dropwizard's factories, as code has set them up, as the block that says the same. Options
 * at Dropwizard's defaults are left out, so that Sluice's apply. Objects of other classes than
 * Dropwizard's own go in adapted.
 */
final class FactoryTrees {
  private static final ObjectMapper MAPPER =
      Jackson.newObjectMapper().addMixIn(AbstractAppenderFactory.class, WithoutParts.class);

  @JsonIgnoreProperties({"filterFactories", "layout"})
  private interface WithoutParts {}

  private FactoryTrees() {}

  static ObjectNode block(DefaultLoggingFactory logging) {
    ObjectNode block = MAPPER.createObjectNode();
    if (!"INFO".equals(logging.getLevel())) {
      block.put("level", logging.getLevel());
    }
    if (!logging.getLoggers().isEmpty()) {
      logging.getLoggers().forEach((name, logger) -> loggersOf(block).set(name, logger.deepCopy()));
    }
    return block.set("appenders", appenders(logging.getAppenders()));
  }

  static ArrayNode appenders(List<? extends AppenderFactory<?>> factories) {
    ArrayNode list = MAPPER.createArrayNode();
    factories.forEach(factory -> list.add(appender(factory)));
    return list;
  }

  /** Whether an object is of one of the types that come with Dropwizard. */
  static boolean isDropwizards(Object factory) {
    return factory.getClass().getName().matches("io\\.dropwizard\\.(request\\.)?logging\\.[^$]*");
  }

  /**
   * Without a file, Dropwizard reads what Jackson writes of a new configuration, with every default
   * spelt out.
   */
  static void dropSpeltOutDefaults(JsonNode block) {
    for (JsonNode appender : block.path("appenders")) {
      if (appender instanceof ObjectNode options
          && options.has("messageRate")
          && options.has("includeCallerData")
          && options.has("filterFactories")
          && options.has("layout")
          && options.has("logFormat")) {
        dropDefaults(options);
      }
    }
  }

  @SuppressWarnings(
      "unchecked") // The request log leaves an appender with adapted parts to Logback.
  private static ObjectNode appender(AppenderFactory<?> factory) {
    if (!isDropwizards(factory) || !(factory instanceof AbstractAppenderFactory<?> common)) {
      return MAPPER
          .createObjectNode()
          .putPOJO("type", new AdaptedAppender((AppenderFactory<ILoggingEvent>) factory));
    }
    ObjectNode options = dropDefaults(MAPPER.valueToTree(factory));
    for (FilterFactory<?> filter : common.getFilterFactories()) {
      options
          .withArray("/filterFactories")
          .add(part(filter, new AdaptedFilter((FilterFactory<ILoggingEvent>) filter)));
    }
    DiscoverableLayoutFactory<?> layout = common.getLayout();
    if (layout != null) {
      options.remove("logFormat");
      options.set(
          "layout",
          part(
              layout,
              new AdaptedLayout(
                  (DiscoverableLayoutFactory<ILoggingEvent>) layout, common.getLogFormat())));
    }
    return options;
  }

  private static JsonNode part(Object factory, Object adapted) {
    return isDropwizards(factory)
        ? MAPPER.valueToTree(factory)
        : MAPPER.getNodeFactory().pojoNode(adapted);
  }

  private static ObjectNode dropDefaults(ObjectNode options) {
    try {
      JsonNode defaults =
          MAPPER.valueToTree(
              MAPPER.treeToValue(
                  MAPPER.createObjectNode().set("type", options.path("type")),
                  AppenderFactory.class));
      defaults
          .fieldNames()
          .forEachRemaining(
              key -> {
                if (!key.equals("type") && defaults.path(key).equals(options.path(key))) {
                  options.remove(key);
                }
              });
    } catch (JsonProcessingException | IllegalArgumentException hasNoDefaults) {
      // All of its options stay.
    }
    return options;
  }

  private static ObjectNode loggersOf(ObjectNode block) {
    return block.get("loggers") instanceof ObjectNode loggers
        ? loggers
        : block.putObject("loggers");
  }
}
