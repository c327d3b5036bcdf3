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
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The {@code gelf} layout. */
@JsonTypeName("gelf")
@JsonClassDescription(
    "GELF 1.1, for Graylog. Further fields get the underscore and the flat values that GELF"
        + " requires. A name that GELF or Graylog reserves, such as `id`, `source` or `level`, also"
        + " ends with one: `_id_`.")
public final class GelfLayoutFactory extends FormOptions {
  /** Graylog takes off a field's underscore, and then drops or misreads one of these names. */
  private static final Pattern GRAYLOG_NAMES =
      Pattern.compile(
          "|id|host|source|message|short_message|full_message|timestamp|level|streams|gl2_.*");

  /** The fields of its search index, which it drops, or for which the index refuses the message. */
  private static final Set<String> INDEX_NAMES =
      Set.of(
          "_id",
          "_ttl",
          "_source",
          "_all",
          "_index",
          "_type",
          "_score",
          "_routing",
          "_version",
          "_seq_no",
          "_primary_term",
          "_field_names",
          "_ignored",
          "_doc_count");

  @JsonProperty
  @JsonPropertyDescription("The sender's name; this machine's unless set.")
  private @Nullable String host;

  @JsonProperty
  @JsonPropertyDescription(
      "Whether each message ends with a zero byte rather than a line break. Unless set, it does"
          + " over `tcp` and `tls`, as GELF requires.")
  private @Nullable Boolean nullDelimiter;

  @Override
  void addFields(JsonFields form, BuildContext context) {
    form.add("version", JsonSteps.constant("1.1"));
    form.add("host", JsonSteps.constant(host == null || host.isBlank() ? HostName.get() : host));
    // Graylog refuses a blank one.
    form.add(
        "short_message",
        JsonSteps.value(event -> event.message().trim().isBlank() ? "(empty)" : event.message()));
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
    // A key that repeats gets a further underscore, which must not lead to one of these.
    INDEX_NAMES.forEach(name -> form.reserve("_" + name));
  }

  @Override
  void addCaller(JsonFields form) {
    form.addOptional("_class", JsonSteps.caller(StackTraceElement::getClassName));
    form.addOptional("_method", JsonSteps.caller(StackTraceElement::getMethodName));
    form.addOptional("_line", JsonSteps.caller(StackTraceElement::getLineNumber));
  }

  @Override
  JsonFields.Dialect dialect() {
    return new JsonFields.Dialect(GelfLayoutFactory::fieldName, true);
  }

  private static String fieldName(String key) {
    String name = key.replaceAll("[^\\w.-]", "_");
    return "_"
        + name
        + (INDEX_NAMES.contains(name) || GRAYLOG_NAMES.matcher(name).matches() ? "_" : "");
  }

  @Override
  String mediaType() {
    // The parameter keeps a stream from putting in its own delimiter.
    return "application/gelf+json"
        + (Boolean.FALSE.equals(nullDelimiter) ? "; delimiter=newline" : "");
  }

  @Override
  String ending() {
    return Boolean.TRUE.equals(nullDelimiter) ? "\0" : super.ending();
  }
}
