package dev.sluice.filter.throwable;

import com.fasterxml.jackson.annotation.JsonClassDescription;
import com.fasterxml.jackson.annotation.JsonTypeName;

/** The {@code keep} throwable filter. */
@JsonTypeName("keep")
@JsonClassDescription("Keeps only the frames of some packages or classes.")
public final class KeepFilterFactory extends FrameChoice {
  @Override
  boolean keepsNamed() {
    return true;
  }
}
