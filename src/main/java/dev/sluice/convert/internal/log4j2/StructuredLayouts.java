package dev.sluice.convert.internal.log4j2;

import dev.sluice.convert.internal.block.Options;
import org.jspecify.annotations.Nullable;

/** Finds the nearest of Sluice's layouts to each of Log4j's for JSON, XML and HTML. */
final class StructuredLayouts {
  private StructuredLayouts() {}

  /** Null if there is none. */
  static @Nullable Options of(Plugin layout) {
    Options options =
        switch (layout.kind()) {
          case "jsontemplatelayout" -> withFields(template(layout), layout);
          case "jsonlayout", "yamllayout" -> withFields(json(layout), layout);
          case "ecslayout" ->
              withFields(
                  Options.ofType("ecs").put("serviceName", layout.text("serviceName")), layout);
          case "gelflayout" ->
              withFields(Options.ofType("gelf").put("host", layout.text("host")), layout);
          case "htmllayout" -> Options.ofType("html").put("title", layout.text("title"));
          case "xmllayout" -> Options.ofType("xml");
          default -> null;
        };
    if (options != null) {
      layout
          .notes()
          .differs(
              layout.element(),
              "the "
                  + options.get("type")
                  + " layout stands in for "
                  + layout.type()
                  + "; compare their fields");
    }
    return options;
  }

  private static Options template(Plugin layout) {
    String uri = layout.text("eventTemplateUri", "classpath:EcsLayout.json");
    return Options.ofType(
        switch (layout.text("eventTemplate") != null ? "" : uri) {
          case "classpath:EcsLayout.json" -> "ecs";
          case "classpath:GcpLayout.json" -> "gcp";
          case "classpath:GelfLayout.json" -> "gelf";
          case "classpath:LogstashJsonEventLayoutV1.json" -> "logstash";
          default -> "json";
        });
  }

  private static Options json(Plugin layout) {
    boolean isCompact = layout.flag("compact", false);
    Options names = new Options().put("timestamp", "timeMillis").put("logger", "loggerName");
    return Options.ofType("json")
        .put("prettyPrint", isCompact ? null : true)
        .put("appendLineSeparator", (isCompact && !layout.flag("eventEol", false)) ? false : null)
        .put("customFieldNames", names.put("mdc", "contextMap").put("exception", "thrown"));
  }

  private static Options withFields(Options options, Plugin layout) {
    Options constants = new Options();
    Options patterns = new Options();
    for (Plugin field : layout.all("KeyValuePair", "EventTemplateAdditionalField")) {
      String key = field.text("key", "");
      String value = field.deferredValue();
      if (EventLookup.areIn(value)) {
        options.put("fields", patterns.put(key, Patterns.ofValue(value, field)));
      } else {
        options.put("additionalFields", constants.put(key, value));
      }
    }
    return options;
  }
}
