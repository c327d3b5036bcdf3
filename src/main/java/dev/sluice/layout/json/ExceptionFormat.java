package dev.sluice.layout.json;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import dev.sluice.internal.text.PlainNames;
import dev.sluice.internal.text.TraceWriter;
import dev.sluice.spi.CheckContext;
import dev.sluice.spi.Checkable;
import java.util.List;

/** How the {@code json} layout writes a stack trace. */
final class ExceptionFormat implements Checkable {
  @JsonProperty
  @JsonPropertyDescription("Whether the innermost cause comes first.")
  private boolean rootFirst = true;

  @JsonProperty
  @JsonPropertyDescription("Frames for each exception: `full`, `short` or a number.")
  private String depth = "full";

  @JsonProperty
  @JsonPropertyDescription("Frames that contain one of these texts are left out.")
  private List<String> evaluators = List.of();

  @Override
  public void check(CheckContext context) {
    PlainNames.check(context, "evaluators", evaluators);
    try {
      TraceWriter.parseDepth(depth);
    } catch (IllegalArgumentException e) {
      context.error("depth", String.valueOf(e.getMessage()));
    }
  }

  TraceWriter writer() {
    return new TraceWriter(rootFirst, false, TraceWriter.parseDepth(depth), evaluators);
  }
}
