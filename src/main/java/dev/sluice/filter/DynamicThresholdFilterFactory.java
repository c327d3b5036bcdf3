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
import dev.sluice.spi.Level;
import jakarta.validation.constraints.NotEmpty;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The {@code dynamicThreshold} filter. */
@JsonTypeName("dynamicThreshold")
@JsonClassDescription(
    "Gives events another threshold by a value in the MDC. In `logging.filters` it replaces the"
        + " logger's level, so it can turn on DEBUG for one user.")
public final class DynamicThresholdFilterFactory implements FilterFactory, Checkable {
  @JsonProperty
  @JsonPropertyDescription("The MDC key.")
  @NotEmpty
  private @Nullable String key;

  @JsonProperty
  @JsonPropertyDescription("The threshold for each value. Other events are left undecided.")
  @NotEmpty
  private Map<String, Level> levels = Map.of();

  @Override
  public void check(CheckContext context) {
    LevelTable.check(context, levels);
  }

  @Override
  public Filter build(BuildContext context) {
    return new LevelTable(
        event -> {
          String value = event.mdc().get(key);
          return value == null ? null : levels.get(value);
        },
        levels.values());
  }
}
