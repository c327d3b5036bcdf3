package dev.sluice.filter;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonClassDescription;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import com.fasterxml.jackson.annotation.JsonTypeName;
import dev.sluice.spi.BuildContext;
import dev.sluice.spi.Level;
import dev.sluice.spi.LogEvent;
import jakarta.validation.constraints.NotNull;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The {@code threshold} filter. */
@JsonTypeName("threshold")
@JsonClassDescription("Matches events from a level up.")
public final class ThresholdFilterFactory extends Condition {
  @JsonProperty
  @JsonPropertyDescription("The least level.")
  @NotNull
  private @Nullable Level level;

  @Override
  Predicate<LogEvent> test(BuildContext context) {
    Level least = requireNonNull(level);
    return event -> event.level().isAtLeast(least);
  }
}
