package dev.sluice.filter;

import com.fasterxml.jackson.annotation.JsonClassDescription;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import com.fasterxml.jackson.annotation.JsonTypeName;
import dev.sluice.spi.BuildContext;
import dev.sluice.spi.CheckContext;
import dev.sluice.spi.Checkable;
import dev.sluice.spi.Filter;
import dev.sluice.spi.FilterFactory;
import jakarta.validation.constraints.Min;
import java.time.Duration;

/** The {@code duplicate} filter. */
@JsonTypeName("duplicate")
@JsonClassDescription(
    "Denies the repeats of an event: the same logger, level, message and exception. When the window"
        + " ends, it says how many.")
public final class DuplicateFilterFactory implements FilterFactory, Checkable {
  @JsonProperty
  @JsonPropertyDescription("How long after its first an event counts as a repeat.")
  private Duration window = Duration.ofMinutes(1);

  @JsonProperty
  @JsonPropertyDescription("How many pass in each window.")
  @Min(1)
  private int allowed = 1;

  @JsonProperty
  @JsonPropertyDescription("How many different events are remembered.")
  @Min(1)
  private int maxMessages = 1000;

  @Override
  public void check(CheckContext context) {
    if (window.toMillis() < 1) {
      context.error("window", "must be at least 1ms");
    }
  }

  @Override
  public Filter build(BuildContext context) {
    return new DuplicateFilter(window, allowed, maxMessages, context);
  }
}
