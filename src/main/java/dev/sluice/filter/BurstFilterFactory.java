package dev.sluice.filter;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonClassDescription;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import com.fasterxml.jackson.annotation.JsonTypeName;
import dev.sluice.spi.BuildContext;
import dev.sluice.spi.CheckContext;
import dev.sluice.spi.Checkable;
import dev.sluice.spi.Filter;
import dev.sluice.spi.FilterFactory;
import dev.sluice.spi.Level;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotNull;
import org.jspecify.annotations.Nullable;

/** The {@code burst} filter. */
@JsonTypeName("burst")
@JsonClassDescription(
    "Denies events that come faster than a rate, and says every five seconds how many.")
public final class BurstFilterFactory implements FilterFactory, Checkable {
  @JsonProperty
  @JsonPropertyDescription("Events a second, in the long run.")
  @NotNull
  private @Nullable Double rate;

  @JsonProperty
  @JsonPropertyDescription("How many may come at once.")
  @Min(1)
  private int burst = 100;

  @JsonProperty
  @JsonPropertyDescription("Events above this level always pass.")
  private Level upTo = Level.ERROR;

  @Override
  public void check(CheckContext context) {
    if (rate != null && !(rate > 0)) {
      context.error("rate", "must be more than 0");
    }
  }

  @Override
  public Filter build(BuildContext context) {
    return new BurstFilter(requireNonNull(rate), burst, upTo, context);
  }
}
