package dev.sluice.layout.json;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonClassDescription;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import com.fasterxml.jackson.annotation.JsonTypeName;
import dev.sluice.internal.line.IfPresent;
import dev.sluice.internal.line.JsonSteps;
import dev.sluice.internal.line.MessageText;
import dev.sluice.internal.line.ThreadName;
import dev.sluice.internal.text.DateFormats;
import dev.sluice.internal.text.TraceIds;
import dev.sluice.internal.text.TraceWriter;
import dev.sluice.spi.BuildContext;
import dev.sluice.spi.Level;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;

/** The {@code ecs} layout. */
@JsonTypeName("ecs")
@JsonClassDescription("JSON in the Elastic Common Schema, as the ecs-logging specification has it.")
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
    form.addDerived("trace.id", TraceIds::trace);
    form.addDerived("span.id", TraceIds::span);
    // These are objects in the schema, and Elasticsearch refuses a whole event that has a plain
    // value for one.
    form.reserve("log", "ecs", "error", "event", "service", "process");
  }

  @Override
  void addCaller(JsonFields form) {
    form.addOptional("log.origin.file.name", JsonSteps.caller(StackTraceElement::getFileName));
    form.addOptional("log.origin.file.line", JsonSteps.caller(StackTraceElement::getLineNumber));
    form.addOptional("log.origin.function", JsonSteps.caller(StackTraceElement::getMethodName));
  }
}
