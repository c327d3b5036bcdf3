package dev.sluice.layout.json;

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
import dev.sluice.spi.LogEvent;
import java.time.ZoneOffset;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The {@code gcp} layout. */
@JsonTypeName("gcp")
@JsonClassDescription(
    "JSON for Google Cloud Logging's agents, with stack traces where Error Reporting finds them.")
public final class GcpLayoutFactory extends FormOptions {
  private static final String SPECIAL = "logging.googleapis.com/";

  @JsonProperty
  @JsonPropertyDescription(
      "The project of the traces. With it, a trace's id is written as its full resource name.")
  private @Nullable String projectId;

  @Override
  void addFields(JsonFields form, BuildContext context) {
    form.add("time", JsonSteps.time(DateFormats.ISO_MILLIS.withZone(ZoneOffset.UTC)));
    form.add(
        "severity",
        ofLevel(
            level ->
                level == Level.TRACE ? "DEBUG" : level == Level.WARN ? "WARNING" : level.name()));
    form.add("message", JsonSteps.string(new MessageText(false)));
    form.add("logger", JsonSteps.logger());
    form.add("thread", JsonSteps.string(new ThreadName(false)));
    form.addIf(IfPresent.Part.MARKERS, "markers", markerNames());
    form.addIf(IfPresent.Part.THROWN, "stack_trace", JsonSteps.string(TraceWriter.PLAIN));
    String traces = projectId == null ? "" : "projects/" + projectId + "/traces/";
    form.addDerived(
        SPECIAL + "trace",
        event -> TraceIds.trace(event) == null ? null : traces + TraceIds.trace(event));
    form.addDerived(SPECIAL + "spanId", TraceIds::span);
    form.addDerived(SPECIAL + "trace_sampled", GcpLayoutFactory::isSampled);
    // The agents would read these as the event's time.
    form.reserve("timestamp", "timestampSeconds", "timestampNanos");
  }

  private static @Nullable Boolean isSampled(LogEvent event) {
    Integer flags = TraceIds.flags(event);
    return flags == null ? null : (flags & 1) == 1;
  }

  @Override
  void addCaller(JsonFields form) {
    form.addOptional(
        SPECIAL + "sourceLocation",
        JsonSteps.caller(
            frame ->
                new TreeMap<>(
                    Map.of(
                        "file",
                        String.valueOf(frame.getFileName()),
                        "line",
                        Integer.toString(frame.getLineNumber()),
                        "function",
                        frame.getClassName() + "." + frame.getMethodName()))));
  }
}
