package dev.sluice.layout.json;

import com.fasterxml.jackson.annotation.JsonClassDescription;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import com.fasterxml.jackson.annotation.JsonTypeName;
import dev.sluice.internal.event.Markers;
import dev.sluice.internal.line.IfPresent;
import dev.sluice.internal.line.JsonSteps;
import dev.sluice.internal.line.Line;
import dev.sluice.internal.line.Literal;
import dev.sluice.internal.line.MessageText;
import dev.sluice.internal.line.ThreadName;
import dev.sluice.internal.text.HostName;
import dev.sluice.internal.text.Severity;
import dev.sluice.internal.text.TraceWriter;
import dev.sluice.spi.BuildContext;
import dev.sluice.spi.Level;
import java.math.BigDecimal;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The {@code gelf} layout. */
@JsonTypeName("gelf")
@JsonClassDescription(
    "GELF 1.1, for Graylog. Further fields get the underscore and the flat values that GELF"
        + " requires.")
public final class GelfLayoutFactory extends FormOptions {
  @JsonProperty
  @JsonPropertyDescription("The sender's name; this machine's unless set.")
  private @Nullable String host;

  @JsonProperty
  @JsonPropertyDescription(
      "Whether each message ends with a zero byte, as GELF over TCP requires, rather than a line"
          + " break.")
  private boolean nullDelimiter;

  @Override
  void addFields(JsonFields form, BuildContext context) {
    form.add("version", JsonSteps.constant("1.1"));
    form.add("host", JsonSteps.constant(host != null ? host : HostName.get()));
    // Graylog refuses a blank one.
    form.add(
        "short_message",
        JsonSteps.value(event -> event.message().isBlank() ? "(empty)" : event.message()));
    form.addIf(
        IfPresent.Part.THROWN,
        "full_message",
        JsonSteps.string(Line.of(new MessageText(false), new Literal("\n"), TraceWriter.PLAIN)));
    form.add("timestamp", JsonSteps.value(event -> BigDecimal.valueOf(event.epochMillis(), 3)));
    form.add("level", ofLevel(Severity::of));
    form.add("_level_name", ofLevel(Level::name));
    form.add("_logger", JsonSteps.logger());
    form.add("_thread", JsonSteps.string(new ThreadName(false)));
    form.addIf(
        IfPresent.Part.MARKERS,
        "_marker",
        JsonSteps.value(
            event -> event.markers().stream().map(Markers::name).collect(Collectors.joining(","))));
    form.reserve("_id");
  }

  @Override
  void addCaller(JsonFields form) {
    form.addOptional("_class", JsonSteps.caller(StackTraceElement::getClassName));
    form.addOptional("_method", JsonSteps.caller(StackTraceElement::getMethodName));
    form.addOptional("_line", JsonSteps.caller(StackTraceElement::getLineNumber));
  }

  @Override
  JsonFields.Dialect dialect() {
    return new JsonFields.Dialect(name -> "_" + name.replaceAll("[^\\w.-]", "_"), true);
  }

  @Override
  String mediaType() {
    return "application/gelf+json";
  }

  @Override
  String ending() {
    return nullDelimiter ? "\0" : super.ending();
  }
}
