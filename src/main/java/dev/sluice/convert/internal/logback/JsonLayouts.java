package dev.sluice.convert.internal.logback;

import static java.util.Objects.requireNonNullElse;
import static java.util.Objects.requireNonNullElseGet;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.sluice.convert.internal.block.Options;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Maps the encoders and layouts for JSON to Sluice's nearest, none of which promises the same
 * bytes.
 */
final class JsonLayouts {
  static final String BOOT_ENCODER =
      "org.springframework.boot.logging.logback.StructuredLogEncoder";
  private static final String LOGSTASH = "net.logstash.logback.";

  private JsonLayouts() {}

  /** Null for any other class. */
  static @Nullable Format read(Bean bean) {
    Format format =
        switch (bean.type()) {
          case LOGSTASH + "encoder.LogstashEncoder", LOGSTASH + "layout.LogstashLayout" ->
              logstash(bean);
          case LOGSTASH + "encoder.LoggingEventCompositeJsonEncoder",
              LOGSTASH + "layout.LoggingEventCompositeJsonLayout" ->
              composite(bean);
          case "co.elastic.logging.logback.EcsEncoder" -> Format.ofLayout(ecs(bean), null);
          case "de.siegmar.logbackgelf.GelfEncoder" ->
              Format.ofLayout(Options.ofType("gelf").put("host", bean.text("originHost")), null);
          case BOOT_ENCODER -> Format.ofLayout(Options.ofType(structured(bean)), null);
          case "contrib.json.classic.JsonLayout" -> contrib(bean);
          case "classic.encoder.JsonEncoder" -> {
            bean.skipRest();
            yield Format.ofLayout(Options.ofType("json"), null);
          }
          default -> null;
        };
    if (format != null) {
      bean.differs(
          "Sluice's own layout takes the place of " + bean.className() + "; compare their fields");
    }
    return format;
  }

  private static Format logstash(Bean bean) {
    Options layout =
        requireNonNullElseGet(
                LogstashFields.ofEncoder(bean),
                () ->
                    Options.ofType("logstash")
                        .put("caller", Values.isOn(bean, "includeCallerData") ? true : null))
            .put("additionalFields", object(bean, "customFields", UnaryOperator.identity()));
    bean.skip("includeContext");
    return Format.ofLayout(layout, requireNonNullElse(bean.text("timeZone"), "system"));
  }

  private static Format composite(Bean bean) {
    Options layout = Options.ofType("logstash");
    String zone = null;
    Bean providers = bean.part("providers");
    if (providers != null) {
      Bean timestamp = providers.part("timestamp");
      zone = timestamp == null ? null : timestamp.text("timeZone");
      layout = requireNonNullElse(LogstashFields.ofProviders(providers, timestamp), layout);
      for (Bean pattern : providers.parts("pattern")) {
        layout.put(
            "fields",
            object(
                pattern,
                "pattern",
                text ->
                    requireNonNullElse(new Patterns(pattern, "pattern", true).fragment(text), "")));
        pattern.skipRest();
      }
      for (Bean constants : providers.parts("globalCustomFields")) {
        layout.put("additionalFields", object(constants, "customFields", UnaryOperator.identity()));
      }
      layout.put("caller", providers.has("callerData") ? true : null);
      if (timestamp != null) {
        timestamp.skipRest();
      }
      providers.skipRest();
    }
    return Format.ofLayout(layout, requireNonNullElse(zone, "system"));
  }

  private static Options ecs(Bean bean) {
    Options fields = new Options();
    boolean any = false;
    for (Bean field : bean.parts("additionalField")) {
      fields.put(
          requireNonNullElse(field.text("key"), ""), requireNonNullElse(field.text("value"), ""));
      any = true;
    }
    for (String name : List.of("Version", "Environment")) {
      String value = bean.text("service" + name);
      fields.put("service." + name.toLowerCase(Locale.ROOT), value);
      any |= value != null;
    }
    return Options.ofType("ecs")
        .put("serviceName", bean.text("serviceName"))
        .put("additionalFields", any ? fields : null)
        .put("caller", Values.isOn(bean, "includeOrigin") ? true : null);
  }

  private static String structured(Bean bean) {
    String format =
        Scope.whileUnset(requireNonNullElse(bean.text("format"), "")).toLowerCase(Locale.ROOT);
    return format.matches("gelf|logstash") ? format : "ecs";
  }

  private static Format contrib(Bean bean) {
    Options layout = Options.ofType("json").put("timestampFormat", bean.text("timestampFormat"));
    String zone = requireNonNullElse(bean.text("timestampFormatTimezoneId"), "system");
    bean.skipRest();
    return Format.ofLayout(layout, zone);
  }

  /** The plain members of a JSON object; null if it has none. */
  private static @Nullable Options object(
      Bean bean, String name, UnaryOperator<String> translation) {
    String json = bean.raw(name);
    if (json == null) {
      return null;
    }
    Options members = new Options();
    boolean any = false;
    try {
      JsonNode object = new ObjectMapper().readTree(json);
      for (String key : (Iterable<String>) object::fieldNames) {
        JsonNode value = object.get(key);
        if (value.isTextual()) {
          members.put(key, bean.settled(name, translation.apply(value.asText())));
        } else if (value.isNumber() || value.isBoolean()) {
          members.put(key, value.isNumber() ? value.numberValue() : (Object) value.booleanValue());
        } else {
          bean.differs(name, "the field " + key + " is left out, as it is no plain value");
          continue;
        }
        any = true;
      }
    } catch (JsonProcessingException e) {
      bean.differs(name, name + " is left out, as it is no JSON object");
    }
    return any ? members : null;
  }
}
