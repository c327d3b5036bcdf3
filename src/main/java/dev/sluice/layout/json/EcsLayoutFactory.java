package dev.sluice.layout.json;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonClassDescription;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import com.fasterxml.jackson.annotation.JsonTypeName;
import dev.sluice.internal.line.IfPresent;
import dev.sluice.internal.line.JsonSteps;
import dev.sluice.internal.line.Line;
import dev.sluice.internal.line.MessageText;
import dev.sluice.internal.line.ThreadName;
import dev.sluice.internal.text.DateFormats;
import dev.sluice.internal.text.TraceWriter;
import dev.sluice.spi.BuildContext;
import dev.sluice.spi.CheckContext;
import dev.sluice.spi.Level;
import java.time.ZoneOffset;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The {@code ecs} layout. */
@JsonTypeName("ecs")
@JsonClassDescription(
    "JSON in the Elastic Common Schema, as the ecs-logging specification has it. A name that is"
        + " taken, or that would make an object of a plain field or the reverse, gets an underscore"
        + " before it and for each dot: `_user`, `_message_id`.")
public final class EcsLayoutFactory extends FormOptions {
  @JsonProperty
  @JsonPropertyDescription("`service.name`; `event.dataset` is this with `.log`.")
  private @Nullable String serviceName;

  @Override
  void addFields(JsonFields form, BuildContext context) {
    // The specification fixes the order of the first three.
    form.add("@timestamp", JsonSteps.time(DateFormats.ISO_MILLIS.withZone(ZoneOffset.UTC)));
    form.add("log.level", ofLevel(Level::name));
    form.add("message", JsonSteps.string(new MessageText(false)));
    form.add("ecs.version", JsonSteps.constant("1.2.0"));
    if (serviceName != null) {
      form.add("service.name", JsonSteps.constant(serviceName));
      form.add("event.dataset", JsonSteps.constant(serviceName + ".log"));
    }
    form.add("process.thread.name", JsonSteps.string(new ThreadName(false)));
    form.add("log.logger", JsonSteps.logger());
    form.addIf(IfPresent.Part.MARKERS, "tags", markerNames());
    form.addIf(
        IfPresent.Part.THROWN,
        "error.type",
        JsonSteps.value(event -> requireNonNull(event.thrown()).type().getName()));
    form.addIf(
        IfPresent.Part.THROWN,
        "error.message",
        JsonSteps.value(event -> requireNonNull(event.thrown()).message()));
    form.addIf(IfPresent.Part.THROWN, "error.stack_trace", JsonSteps.string(TraceWriter.PLAIN));
  }

  @Override
  void checkName(CheckContext context, String option, String name, @Nullable Object value) {
    String key = new EcsNames(null).claim(name, value);
    if (!key.equals(name)) {
      context.warn(
          option,
          "\""
              + name
              + "\" is written as \""
              + key
              + "\", since Elasticsearch would refuse such a value under that name");
    }
  }

  @Override
  Line complete(
      JsonFields form,
      Map<String, String> patterns,
      Map<String, Object> constants,
      BuildContext context) {
    EcsNames names = new EcsNames(null);
    Map<String, Object> renamedConstants = new LinkedHashMap<>();
    Map<String, String> renamedPatterns = new LinkedHashMap<>();
    constants.forEach((name, value) -> renamedConstants.put(names.claim(name, value), value));
    patterns.forEach(
        (name, pattern) -> {
          if (!constants.containsKey(name)) {
            renamedPatterns.put(names.claim(name, null), pattern);
          }
        });
    // The form's own fields agree with the schema, and give way to the config's of the same name.
    form.keys().stream().filter(key -> !names.has(key)).forEach(key -> names.claim(key, null));
    // Not even an object of the application's may add to those that the form fills.
    names.reserve("log", "ecs", "error", "event", "service", "process");
    form.addPatterns(renamedPatterns, context);
    form.addConstants(renamedConstants);
    EcsFields loose = new EcsFields(names);
    return form.followedBy(loose::appendMdc, loose::appendKeyValues);
  }

  @Override
  void addCaller(JsonFields form) {
    form.addOptional("log.origin.file.name", JsonSteps.caller(StackTraceElement::getFileName));
    form.addOptional("log.origin.file.line", JsonSteps.caller(StackTraceElement::getLineNumber));
    form.addOptional("log.origin.function", JsonSteps.caller(StackTraceElement::getMethodName));
  }
}
