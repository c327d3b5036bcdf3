package dev.sluice.filter.throwable;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonClassDescription;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import com.fasterxml.jackson.annotation.JsonTypeName;
import dev.sluice.internal.text.DottedNames;
import dev.sluice.spi.BuildContext;
import dev.sluice.spi.CheckContext;
import dev.sluice.spi.Checkable;
import dev.sluice.spi.ThrowableFilter;
import dev.sluice.spi.ThrowableFilterFactory;
import jakarta.validation.constraints.NotEmpty;
import java.util.List;

/** The {@code strip} throwable filter. */
@JsonTypeName("strip")
@JsonClassDescription("Takes out the frames of some packages or classes.")
public final class StripFilterFactory implements ThrowableFilterFactory, Checkable {
  @JsonProperty
  @JsonPropertyDescription("Packages or classes.")
  @JsonAlias({"packages", "classes"})
  @NotEmpty
  private List<String> names = List.of();

  @Override
  public void check(CheckContext context) {
    DottedNames.check(context, "names", names);
  }

  @Override
  public ThrowableFilter build(BuildContext context) {
    DottedNames chosen = new DottedNames(names);
    return thrown ->
        thrown.mapEach(
            each ->
                each.withFrames(
                    each.frames().stream()
                        .filter(frame -> !chosen.covers(frame.getClassName()))
                        .toList()));
  }
}
