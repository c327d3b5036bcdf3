package dev.sluice.dropwizard.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;

/**
 * Dropwizard takes {@code -Ddw.logging.loggers.com.example} for a key "example" of the logger
 * "com". Sluice applies such a property itself, to the logger that is meant.
 */
final class DottedOverrides {
  private DottedOverrides() {}

  /** Takes what Dropwizard has made of such properties out of the block. */
  static void undo(String prefix, JsonNode block) {
    String start = prefix + "loggers.";
    for (String property : System.getProperties().stringPropertyNames()) {
      String[] steps =
          property.startsWith(start)
              ? property.substring(start.length()).split("(?<!\\\\)\\.", -1)
              : new String[0];
      if (steps.length > 1
          && !steps[1].matches("level|additive|(appenders|filters)(\\[.*)?")
          && block.path("loggers") instanceof ObjectNode loggers
          && loggers.path(steps[0]) instanceof ObjectNode logger) {
        logger.remove(steps[1]);
        if (logger.isEmpty()) {
          loggers.remove(steps[0]);
        }
      }
    }
  }
}
