package dev.sluice.filter.throwable;

import com.fasterxml.jackson.annotation.JsonClassDescription;
import com.fasterxml.jackson.annotation.JsonTypeName;

/** The {@code strip} throwable filter. */
@JsonTypeName("strip")
@JsonClassDescription("Takes out the frames of some packages or classes.")
public final class StripFilterFactory extends FrameChoice {
  @Override
  boolean keepsNamed() {
    return false;
  }
}
