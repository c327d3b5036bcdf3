package dev.sluice.filter;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonClassDescription;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import com.fasterxml.jackson.annotation.JsonTypeName;
import dev.sluice.internal.text.PlainNames;
import dev.sluice.spi.BuildContext;
import dev.sluice.spi.CheckContext;
import dev.sluice.spi.Checkable;
import dev.sluice.spi.LogEvent;
import jakarta.validation.constraints.NotEmpty;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The {@code mdc} filter. */
@JsonTypeName("mdc")
@JsonClassDescription("Matches events by a value in the MDC.")
public final class MdcFilterFactory extends Condition implements Checkable {
  @JsonProperty
  @JsonPropertyDescription("The key.")
  @NotEmpty
  private @Nullable String key;

  @JsonProperty
  @JsonPropertyDescription("The values that match; any unless set.")
  @JsonAlias("value")
  private Set<String> values = Set.of();

  @Override
  public void check(CheckContext context) {
    PlainNames.check(context, "values", values);
  }

  @Override
  Predicate<LogEvent> test(BuildContext context) {
    return event -> {
      String value = event.mdc().get(key);
      return value != null && (values.isEmpty() || values.contains(value));
    };
  }
}
