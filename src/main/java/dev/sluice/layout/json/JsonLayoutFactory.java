package dev.sluice.layout.json;

import com.fasterxml.jackson.annotation.JsonClassDescription;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import com.fasterxml.jackson.annotation.JsonTypeName;
import dev.sluice.internal.event.Markers;
import dev.sluice.internal.line.BySource;
import dev.sluice.internal.line.IfPresent;
import dev.sluice.internal.line.JsonSteps;
import dev.sluice.internal.line.Line;
import dev.sluice.internal.line.MessageText;
import dev.sluice.internal.line.ThreadName;
import dev.sluice.internal.line.Timestamps;
import dev.sluice.internal.pattern.PatternCompiler;
import dev.sluice.internal.text.PlainNames;
import dev.sluice.spi.BuildContext;
import dev.sluice.spi.CheckContext;
import dev.sluice.spi.Checkable;
import dev.sluice.spi.Layout;
import dev.sluice.spi.LayoutFactory;
import dev.sluice.spi.Need;
import dev.sluice.spi.PatternConverter;
import java.time.ZoneId;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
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

  @JsonProperty("fields")
  @JsonPropertyDescription(
      "Further fields, each from a pattern. One that comes out empty is left out. With `includes:"
          + " []`, they are the whole object.")
  private Map<String, String> patterns = Map.of();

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
    patterns.values().forEach(pattern -> PatternCompiler.check(context, "fields", pattern));
    FormOptions.checkClashes(context, patterns, additionalFields);
    checkIncluded(context, Attribute.TIMESTAMP, timestampFormat != null, "timestampFormat");
    checkIncluded(context, Attribute.EXCEPTION, context.isSet("exception"), "exception");
    checkIncluded(context, Attribute.MDC, !includesMdcKeys.isEmpty(), "includesMdcKeys");
    checkIncluded(context, Attribute.MDC, flattenMdc, "flattenMdc");
    PlainNames.check(context, "includesMdcKeys", includesMdcKeys);
    checkCustomNames(context);
  }

  private void checkIncluded(CheckContext context, Attribute part, boolean given, String option) {
    if (given && !includes.contains(part)) {
      context.warn(
          option,
          "has no effect, since \"includes\" lacks " + part.name().toLowerCase(Locale.ROOT));
    }
  }

  private void checkCustomNames(CheckContext context) {
    for (String field : customFieldNames.keySet()) {
      // The keys of a flattened MDC can be renamed too, and they may be anything.
      if (!FIELD_NAMES.contains(field)
          && (!flattenMdc || field.matches("(thread|logger|context)Name"))) {
        context.warn(
            "customFieldNames",
            "no field is named \"" + field + "\"" + context.suggest(field, FIELD_NAMES));
      }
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
    JsonFields fields = new JsonFields(customFieldNames, JsonFields.Dialect.PLAIN);
    for (Attribute attribute : Attribute.values()) {
      if (includes.contains(attribute)) {
        add(attribute, fields, context);
      }
    }
    fields.addPatterns(patterns, context);
    fields.addConstants(additionalFields);
    Line members =
        fields.members(
            flattenMdc && includes.contains(Attribute.MDC),
            includesMdcKeys,
            includes.contains(Attribute.KEY_VALUES));
    String ending = appendLineSeparator ? System.lineSeparator() : "";
    return prettyPrint
        ? new PrettyJson(new JsonLayout(members, "", JsonLayout.JSON), ending)
        : new JsonLayout(members, ending, JsonLayout.JSON);
  }

  private void add(Attribute attribute, JsonFields fields, BuildContext context) {
    switch (attribute) {
      case TIMESTAMP -> fields.add("timestamp", timestamp(context.timeZone()));
      case LEVEL ->
          fields.add(
              "level",
              JsonSteps.string(new BySource((event, out) -> out.append(event.level().name()))));
      case THREAD_NAME -> fields.add("thread", JsonSteps.string(new ThreadName(false)));
      case MARKER ->
          fields.addIf(
              IfPresent.Part.MARKERS,
              "marker",
              JsonSteps.value(event -> Markers.name(event.markers().get(0))));
      case LOGGER_NAME -> fields.add("logger", JsonSteps.logger());
      case MESSAGE -> fields.add("message", JsonSteps.string(new MessageText(false)));
      case CONTEXT_NAME -> fields.add("context", JsonSteps.constant("default"));
      case EXCEPTION ->
          fields.addIf(IfPresent.Part.THROWN, "exception", JsonSteps.string(exception.writer()));
      case MDC -> {
        if (!flattenMdc) {
          fields.addMdc("mdc", includesMdcKeys);
        }
      }
      case CALLER_DATA -> {
        context.require(Need.CALLER);
        fields.addCallerData();
      }
      case KEY_VALUES -> {
        // They have no fixed field.
      }
    }
  }

  private PatternConverter timestamp(ZoneId zone) {
    return timestampFormat == null
        ? Timestamps.epochMillis()
        : JsonSteps.string(new Timestamps(TimestampFormat.formatter(timestampFormat, zone)));
  }
}
