package dev.sluice.filter.throwable;

import com.fasterxml.jackson.annotation.JsonClassDescription;
import com.fasterxml.jackson.annotation.JsonTypeName;
import dev.sluice.spi.Thrown;

/** The {@code dropCause} throwable filter. */
@JsonTypeName("dropCause")
@JsonClassDescription("Leaves out the causes of some exceptions.")
public final class DropCauseFilterFactory extends ExceptionChoice {
  @Override
  Thrown change(Thrown chosen) {
    return chosen.withCause(null);
  }
}
