package dev.sluice.filter;

import com.fasterxml.jackson.annotation.JsonClassDescription;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import com.fasterxml.jackson.annotation.JsonTypeName;
import dev.sluice.internal.text.MarkerNames;
import dev.sluice.spi.BuildContext;
import dev.sluice.spi.CheckContext;
import dev.sluice.spi.Checkable;
import dev.sluice.spi.Filter;
import dev.sluice.spi.FilterFactory;
import dev.sluice.spi.Level;
import jakarta.validation.constraints.NotEmpty;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.slf4j.Marker;

/** The {@code markerThreshold} filter. */
@JsonTypeName("markerThreshold")
@JsonClassDescription(
    "Gives events another threshold by their marker or tag. In `logging.filters` it replaces the"
        + " logger's level.")
public final class MarkerThresholdFilterFactory implements FilterFactory, Checkable {
  @JsonProperty
  @JsonPropertyDescription(
      "The threshold for each marker; of several, the lowest counts. Other events are left"
          + " undecided.")
  @NotEmpty
  private Map<String, Level> levels = Map.of();

  @Override
  public void check(CheckContext context) {
    LevelTable.check(context, levels);
  }

  @Override
  public Filter build(BuildContext context) {
    return new LevelTable(
        event -> event.markers().isEmpty() ? null : lowest(event.markers()), levels.values());
  }

  private @Nullable Level lowest(List<Marker> markers) {
    return levels.entrySet().stream()
        .filter(entry -> MarkerNames.reach(markers, List.of(entry.getKey())))
        .map(Map.Entry::getValue)
        .min(Level::compareTo)
        .orElse(null);
  }
}
