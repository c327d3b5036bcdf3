package dev.sluice.filter.throwable;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import dev.sluice.internal.text.DottedNames;
import dev.sluice.spi.BuildContext;
import dev.sluice.spi.CheckContext;
import dev.sluice.spi.Checkable;
import dev.sluice.spi.ThrowableFilter;
import dev.sluice.spi.ThrowableFilterFactory;
import dev.sluice.spi.Thrown;
import java.util.List;

/** A filter that changes the exceptions of some classes, wherever in a trace they stand. */
abstract class ExceptionChoice implements ThrowableFilterFactory, Checkable {
  @JsonProperty
  @JsonPropertyDescription(
      "The exceptions' own classes or packages, without subclasses; all unless set.")
  @JsonAlias("classes")
  private List<String> names = List.of();

  abstract Thrown change(Thrown chosen);

  /** Checks the names. */
  @Override
  public final void check(CheckContext context) {
    DottedNames.check(context, "names", names);
  }

  /** Builds the filter. */
  @Override
  public final ThrowableFilter build(BuildContext context) {
    DottedNames named = new DottedNames(names);
    return thrown ->
        thrown.mapEach(
            each -> names.isEmpty() || named.covers(each.type().getName()) ? change(each) : each);
  }
}
