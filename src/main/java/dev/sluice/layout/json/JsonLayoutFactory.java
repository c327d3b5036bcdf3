package dev.sluice.layout.json;

import com.fasterxml.jackson.annotation.JsonClassDescription;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import com.fasterxml.jackson.annotation.JsonTypeName;
import dev.sluice.internal.text.Timestamps;
import dev.sluice.spi.BuildContext;
import dev.sluice.spi.CheckContext;
import dev.sluice.spi.Checkable;
import dev.sluice.spi.Layout;
import dev.sluice.spi.LayoutFactory;
import dev.sluice.spi.LogEvent;
import dev.sluice.spi.Need;
import java.time.ZoneId;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.slf4j.MDC;

/** The {@code json} layout, with Dropwizard's options and field names. */
@JsonTypeName("json")
@JsonClassDescription("One JSON object for each event, with Dropwizard's options and field names.")
public final class JsonLayoutFactory implements LayoutFactory, Checkable {
  private static final List<String> FIELD_NAMES =
      List.of(
          "timestamp",
          "level",
          "thread",
          "marker",
          "logger",
          "message",
          "context",
          "exception",
          "mdc",
          "caller_class_name",
          "caller_method_name",
          "caller_file_name",
          "caller_line_number");

  @JsonProperty
  @JsonPropertyDescription(
      "A date pattern, or a name such as `ISO_INSTANT`. Without it, milliseconds since 1970.")
  private @Nullable String timestampFormat;

  @JsonProperty
  @JsonPropertyDescription("Whether to indent the object over several lines.")
  private boolean prettyPrint;

  @JsonProperty
  @JsonPropertyDescription("Whether a line break follows each object.")
  private boolean appendLineSeparator = true;

  @JsonProperty
  @JsonPropertyDescription("The parts of the event to write.")
  private Set<Attribute> includes =
      EnumSet.complementOf(EnumSet.of(Attribute.CONTEXT_NAME, Attribute.CALLER_DATA));

  @JsonProperty
  @JsonPropertyDescription("Other names for fields, such as `timestamp: \"@timestamp\"`.")
  private Map<String, String> customFieldNames = Map.of();

  @JsonProperty
  @JsonPropertyDescription("Constant fields. One with the name of a built-in field replaces it.")
  private Map<String, Object> additionalFields = Map.of();

  @JsonProperty
  @JsonPropertyDescription("The MDC keys to write; all if empty.")
  private Set<String> includesMdcKeys = Set.of();

  @JsonProperty
  @JsonPropertyDescription("Whether MDC entries stand at the top level rather than under `mdc`.")
  private boolean flattenMdc;

  @JsonProperty
  @JsonPropertyDescription("How a stack trace is written.")
  private ExceptionFormat exception = new ExceptionFormat();

  @Override
  public void check(CheckContext context) {
    if (timestampFormat != null) {
      TimestampFormat.check(context, "timestampFormat", timestampFormat);
    }
    Map<String, String> owners = new HashMap<>();
    for (String field : FIELD_NAMES) {
      String name = customFieldNames.getOrDefault(field, field);
      String other = owners.put(name, field);
      if (other != null) {
        context.warn(
            "customFieldNames",
            other
                + " and "
                + field
                + " are both named \""
                + name
                + "\"; if both are included, the second gets \"_\" in front");
      }
    }
  }

  @Override
  public Layout build(BuildContext context) {
    JsonFields fields = new JsonFields(customFieldNames, additionalFields);
    for (Attribute attribute : Attribute.values()) {
      if (includes.contains(attribute)) {
        add(attribute, fields, context);
      }
    }
    Layout compact =
        fields.layout(
            flattenMdc && includes.contains(Attribute.MDC),
            includesMdcKeys,
            includes.contains(Attribute.KEY_VALUES));
    Layout object = prettyPrint ? new PrettyJson(compact) : compact;
    String ending = appendLineSeparator ? System.lineSeparator() : "";
    return (event, out) -> {
      object.encode(event, out);
      out.append(ending);
    };
  }

  private void add(Attribute attribute, JsonFields fields, BuildContext context) {
    switch (attribute) {
      case TIMESTAMP -> fields.add("timestamp", timestamp(context.timeZone()));
      case LEVEL ->
          fields.add("level", JsonValue.text((event, out) -> out.append(event.level().name())));
      case THREAD_NAME ->
          fields.add("thread", JsonValue.text((event, out) -> out.append(event.threadName())));
      case MARKER ->
          fields.add(
              "marker",
              JsonValue.of(
                  event -> event.markers().isEmpty() ? null : event.markers().get(0).getName()));
      case LOGGER_NAME ->
          fields.add("logger", JsonValue.text((event, out) -> out.append(event.loggerName())));
      case MESSAGE -> fields.add("message", JsonValue.text(LogEvent::appendMessage));
      case CONTEXT_NAME -> fields.add("context", JsonValue.of(event -> "default"));
      case EXCEPTION -> fields.add("exception", JsonValue.trace(exception.writer()));
      case MDC -> {
        if (!flattenMdc) {
          fields.add("mdc", JsonValue.mdc(includesMdcKeys));
        }
      }
      case CALLER_DATA -> {
        context.require(Need.CALLER);
        fields.add("caller_class_name", JsonValue.caller(StackTraceElement::getClassName));
        fields.add("caller_method_name", JsonValue.caller(StackTraceElement::getMethodName));
        fields.add("caller_file_name", JsonValue.caller(StackTraceElement::getFileName));
        fields.add("caller_line_number", JsonValue.caller(StackTraceElement::getLineNumber));
      }
      case KEY_VALUES -> {
        // They have no fixed field.
      }
    }
  }

  private JsonValue timestamp(ZoneId zone) {
    if (timestampFormat == null) {
      return (event, out) -> out.append(event.epochMillis());
    }
    Timestamps timestamps = new Timestamps(TimestampFormat.formatter(timestampFormat, zone));
    return JsonValue.text((event, out) -> timestamps.append(event.epochMillis(), out));
  }
}
