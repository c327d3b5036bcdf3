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
import java.util.List;

/** A filter that picks frames by their class. */
abstract class FrameChoice implements ThrowableFilterFactory, Checkable {
  @JsonProperty
  @JsonPropertyDescription("Packages or classes; none unless set.")
  @JsonAlias({"packages", "classes"})
  private List<String> names = List.of();

  /** Whether the named frames are those that stay. */
  abstract boolean keepsNamed();

  /** Checks the names. */
  @Override
  public final void check(CheckContext context) {
    DottedNames.check(context, "names", names);
    if (!keepsNamed() && !context.isSet("names")) {
      context.warn(
          "", "has no effect without \"names\"; to take out every frame, write a bare keep");
    }
  }

  /** Builds the filter. */
  @Override
  public final ThrowableFilter build(BuildContext context) {
    DottedNames named = new DottedNames(names);
    return thrown ->
        thrown.mapEach(
            each ->
                each.withFrames(
                    each.frames().stream()
                        .filter(frame -> named.covers(frame.getClassName()) == keepsNamed())
                        .toList()));
  }
}
