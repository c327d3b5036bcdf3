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
import java.util.List;

/** The {@code dropCause} throwable filter. */
@JsonTypeName("dropCause")
@JsonClassDescription("Leaves out the causes of some exceptions.")
public final class DropCauseFilterFactory implements ThrowableFilterFactory, Checkable {
  @JsonProperty
  @JsonPropertyDescription(
      "The exceptions' own classes or packages, without subclasses; all unless set.")
  @JsonAlias("classes")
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
                names.isEmpty() || chosen.covers(each.type().getName())
                    ? each.withCause(null)
                    : each);
  }
}
