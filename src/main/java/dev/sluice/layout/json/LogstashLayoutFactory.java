package dev.sluice.layout.json;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonClassDescription;
import com.fasterxml.jackson.annotation.JsonTypeName;
import dev.sluice.internal.line.IfPresent;
import dev.sluice.internal.line.JsonSteps;
import dev.sluice.internal.line.MessageText;
import dev.sluice.internal.line.ThreadName;
import dev.sluice.internal.text.DateFormats;
import dev.sluice.internal.text.TraceWriter;
import dev.sluice.spi.BuildContext;
import dev.sluice.spi.Level;
import java.util.Map;

/** The {@code logstash} layout. */
@JsonTypeName("logstash")
@JsonClassDescription("JSON with the standard fields of logstash-logback-encoder.")
public final class LogstashLayoutFactory extends FormOptions {
  private static final Map<Level, Integer> VALUES =
      Map.of(
          Level.TRACE,
          5000,
          Level.DEBUG,
          10_000,
          Level.INFO,
          20_000,
          Level.WARN,
          30_000,
          Level.ERROR,
          40_000);

  @Override
  void addFields(JsonFields form, BuildContext context) {
    form.add("@timestamp", JsonSteps.time(DateFormats.ISO_MILLIS.withZone(context.timeZone())));
    form.add("@version", JsonSteps.constant("1"));
    form.add("message", JsonSteps.string(new MessageText(false)));
    form.add("logger_name", JsonSteps.logger());
    form.add("thread_name", JsonSteps.string(new ThreadName(false)));
    form.add("level", ofLevel(Level::name));
    form.add("level_value", ofLevel(level -> requireNonNull(VALUES.get(level))));
    form.addIf(IfPresent.Part.THROWN, "stack_trace", JsonSteps.string(TraceWriter.PLAIN));
    form.addIf(IfPresent.Part.MARKERS, "tags", markerNames());
  }

  @Override
  void addCaller(JsonFields form) {
    form.addCallerData();
  }
}
