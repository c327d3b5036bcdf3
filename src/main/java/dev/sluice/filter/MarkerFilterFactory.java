package dev.sluice.filter;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonClassDescription;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import com.fasterxml.jackson.annotation.JsonTypeName;
import dev.sluice.internal.text.MarkerNames;
import dev.sluice.internal.text.PlainNames;
import dev.sluice.spi.BuildContext;
import dev.sluice.spi.CheckContext;
import dev.sluice.spi.Checkable;
import dev.sluice.spi.LogEvent;
import java.util.List;
import java.util.function.Predicate;

/** The {@code marker} filter. */
@JsonTypeName("marker")
@JsonClassDescription("Matches events that have a marker, or one that refers to it.")
public final class MarkerFilterFactory extends Condition implements Checkable {
  @JsonProperty
  @JsonPropertyDescription("The markers that match; any unless set.")
  @JsonAlias({"name", "marker"})
  private List<String> names = List.of();

  @Override
  public void check(CheckContext context) {
    PlainNames.check(context, "names", names);
  }

  @Override
  Predicate<LogEvent> test(BuildContext context) {
    return event ->
        names.isEmpty() ? !event.markers().isEmpty() : MarkerNames.reach(event.markers(), names);
  }
}
