package dev.sluice.filter;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonClassDescription;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import com.fasterxml.jackson.annotation.JsonTypeName;
import dev.sluice.internal.text.SafeRegex;
import dev.sluice.spi.BuildContext;
import dev.sluice.spi.LogEvent;
import jakarta.validation.constraints.NotNull;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The {@code regex} filter. */
@JsonTypeName("regex")
@JsonClassDescription(
    "Matches events whose message holds a match. On a text that makes the regex run away, the"
        + " filter is neutral.")
public final class RegexFilterFactory extends Condition {
  @JsonProperty
  @JsonPropertyDescription("The regex.")
  @NotNull
  private @Nullable Pattern regex;

  @Override
  Predicate<LogEvent> test(BuildContext context) {
    SafeRegex guarded = new SafeRegex(requireNonNull(regex));
    return event -> guarded.isFoundIn(event.message());
  }
}
