package dev.sluice.filter;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonClassDescription;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import com.fasterxml.jackson.annotation.JsonTypeName;
import dev.sluice.spi.BuildContext;
import dev.sluice.spi.CheckContext;
import dev.sluice.spi.Checkable;
import dev.sluice.spi.Level;
import dev.sluice.spi.LogEvent;
import jakarta.validation.constraints.NotNull;
import java.util.SplittableRandom;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The {@code sample} filter. */
@JsonTypeName("sample")
@JsonClassDescription("Matches a share of the events.")
public final class SampleFilterFactory extends Condition implements Checkable {
  @JsonProperty
  @JsonPropertyDescription("The share, from 0 to 1.")
  @NotNull
  private @Nullable Double rate;

  @JsonProperty
  @JsonPropertyDescription(
      "An MDC key. All events with one value are then kept or left together, in every JVM alike.")
  private @Nullable String key;

  @JsonProperty
  @JsonPropertyDescription("Events above this level always match.")
  private Level upTo = Level.ERROR;

  @Override
  public void check(CheckContext context) {
    if (rate != null && !(rate >= 0 && rate <= 1)) {
      context.error("rate", "must be from 0 to 1; for one in a hundred, write 0.01");
    }
  }

  @Override
  Predicate<LogEvent> test(BuildContext context) {
    double share = requireNonNull(rate);
    return event -> {
      String value = key == null ? null : event.mdcIdentity(key);
      // This generator spreads even neighbouring seeds evenly, and the hash of a string is the same
      // in every JVM.
      double draw =
          value == null
              ? ThreadLocalRandom.current().nextDouble()
              : new SplittableRandom(value.hashCode()).nextDouble();
      return draw < share || !upTo.isAtLeast(event.level());
    };
  }
}
