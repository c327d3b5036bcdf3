package dev.sluice.simulation;

import dev.sluice.config.LoggingConfig;
import dev.sluice.spi.Level;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Turns a drawn graph into a config, and into text for a report. */
final class Configs {
  private Configs() {}

  static LoggingConfig build(Node root) {
    LoggingConfig.Builder builder =
        LoggingConfig.builder()
            // Whatever else logs in this JVM stays out of the accounts.
            .level(Level.OFF)
            .logger(Caller.LOGGER, Level.DEBUG)
            // So long that a close which gives up shows as a hang, and never as a miscount.
            .set("shutdownTimeout", Watchdog.LIMIT.multipliedBy(2).toSeconds() + "s");
    root.children.forEach(child -> builder.appender(keys(child)));
    return builder.build();
  }

  private static Map<String, Object> keys(Node node) {
    Map<String, Object> keys = new TreeMap<>(node.options);
    keys.putAll(
        node.destination == null ? Map.of("type", node.kind.type()) : node.destination.address());
    if (node.name != null) {
      keys.put("name", node.name);
    }
    List<Map<String, Object>> behind = node.children.stream().map(Configs::keys).toList();
    if (node.kind == Node.Kind.ROUTING) {
      keys.put("routes", Map.of(Event.FIXED_TENANT, behind.get(0)));
      behind = behind.subList(1, behind.size());
    }
    if (node.template != null) {
      Map<String, Object> template = new TreeMap<>(node.templateOptions);
      template.putAll(node.template.pattern().address());
      keys.put("template", template);
    }
    if (!behind.isEmpty()) {
      keys.put("appenders", behind);
    }
    return keys;
  }

  static String describe(Node parent) {
    StringBuilder text = new StringBuilder();
    for (Node node : parent.children) {
      boolean fixedRoute = parent.kind == Node.Kind.ROUTING && node == parent.children.get(0);
      text.append(fixedRoute ? "route " + Event.FIXED_TENANT + ": " : "")
          .append(node.kind.type())
          .append(node.name == null ? "" : " named " + node.name)
          .append(node.destination == null ? "" : " to " + node.destination)
          .append(' ')
          .append(describe(node.options));
      if (node.template != null) {
        text.append(
            " template to " + node.template.pattern() + " " + describe(node.templateOptions));
      }
      text.append('\n').append(describe(node));
    }
    return text.toString().indent(2);
  }

  private static Map<String, Object> describe(Map<String, Object> options) {
    Map<String, Object> brief = new TreeMap<>(options);
    brief.computeIfPresent("layout", (key, layout) -> ((Map<?, ?>) layout).get("pattern"));
    return brief;
  }
}
