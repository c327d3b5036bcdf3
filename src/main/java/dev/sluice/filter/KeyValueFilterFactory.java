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
import dev.sluice.spi.KeyValue;
import dev.sluice.spi.LogEvent;
import jakarta.validation.constraints.NotEmpty;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The {@code keyValue} filter. */
@JsonTypeName("keyValue")
@JsonClassDescription("Matches events by a key-value of a fluent call.")
public final class KeyValueFilterFactory extends Condition implements Checkable {
  @JsonProperty
  @JsonPropertyDescription("The key.")
  @NotEmpty
  private @Nullable String key;

  @JsonProperty
  @JsonPropertyDescription("The values that match, compared as text; any unless set.")
  @JsonAlias("value")
  private Set<String> values = Set.of();

  @Override
  public void check(CheckContext context) {
    PlainNames.check(context, "values", values);
  }

  @Override
  Predicate<LogEvent> test(BuildContext context) {
    return event -> {
      List<KeyValue> pairs = event.keyValues();
      for (int i = 0; i < pairs.size(); i++) {
        if (matches(pairs.get(i))) {
          return true;
        }
      }
      return false;
    };
  }

  private boolean matches(KeyValue pair) {
    Object value = pair.value();
    return pair.key().equals(key)
        && value != null
        && (values.isEmpty() || values.contains(value.toString()));
  }
}
