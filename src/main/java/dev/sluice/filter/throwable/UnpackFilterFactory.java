package dev.sluice.filter.throwable;

import com.fasterxml.jackson.annotation.JsonClassDescription;
import com.fasterxml.jackson.annotation.JsonTypeName;
import dev.sluice.spi.Thrown;

/** The {@code unpack} throwable filter. */
@JsonTypeName("unpack")
@JsonClassDescription("Writes the cause in place of an exception that only wraps it.")
public final class UnpackFilterFactory extends ExceptionChoice {
  @Override
  Thrown change(Thrown chosen) {
    Thrown cause = chosen.cause();
    return cause == null || cause.circular() ? chosen : cause;
  }
}
