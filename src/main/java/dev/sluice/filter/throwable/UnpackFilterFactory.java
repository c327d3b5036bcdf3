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
import dev.sluice.spi.Thrown;
import java.util.List;

/** The {@code unpack} throwable filter. */
@JsonTypeName("unpack")
@JsonClassDescription("Writes the cause in place of an exception that only wraps it.")
public final class UnpackFilterFactory implements ThrowableFilterFactory, Checkable {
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
    DottedNames wrappers = new DottedNames(names);
    return thrown ->
        thrown.mapEach(
            each -> {
              Thrown cause = each.cause();
              return cause != null
                      && !cause.circular()
                      && (names.isEmpty() || wrappers.covers(each.type().getName()))
                  ? cause
                  : each;
            });
  }
}
