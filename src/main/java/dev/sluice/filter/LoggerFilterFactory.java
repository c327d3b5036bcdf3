package dev.sluice.filter;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonClassDescription;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import com.fasterxml.jackson.annotation.JsonTypeName;
import dev.sluice.internal.text.DottedNames;
import dev.sluice.internal.text.PlainNames;
import dev.sluice.internal.text.SafeRegex;
import dev.sluice.spi.BuildContext;
import dev.sluice.spi.CheckContext;
import dev.sluice.spi.Checkable;
import dev.sluice.spi.LogEvent;
import jakarta.validation.constraints.NotEmpty;
import java.util.Arrays;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The {@code logger} filter. */
@JsonTypeName("logger")
@JsonClassDescription("Matches events by their logger.")
public final class LoggerFilterFactory extends Condition implements Checkable {
  @JsonProperty
  @JsonPropertyDescription("A name, which covers all below it. `*` stands for any characters.")
  @NotEmpty
  private @Nullable String pattern;

  @Override
  public void check(CheckContext context) {
    if (pattern != null) {
      PlainNames.checkGlob(context, "pattern", pattern);
    }
  }

  @Override
  Predicate<LogEvent> test(BuildContext context) {
    String name = requireNonNull(pattern);
    if (!name.contains("*")) {
      return event -> DottedNames.covers(name, event.loggerName());
    }
    SafeRegex glob =
        SafeRegex.compile(
            Arrays.stream(name.split("\\*", -1))
                .map(Pattern::quote)
                .collect(Collectors.joining(".*", "^", "($|[.$])")));
    return event -> glob.isFoundIn(event.loggerName());
  }
}
