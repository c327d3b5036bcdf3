package dev.sluice.filter.throwable;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonClassDescription;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import com.fasterxml.jackson.annotation.JsonTypeName;
import dev.sluice.spi.BuildContext;
import dev.sluice.spi.CheckContext;
import dev.sluice.spi.Checkable;
import dev.sluice.spi.ThrowableFilter;
import dev.sluice.spi.ThrowableFilterFactory;
import dev.sluice.spi.Thrown;
import jakarta.validation.constraints.Min;
import org.jspecify.annotations.Nullable;

/** The {@code depth} throwable filter. */
@JsonTypeName("depth")
@JsonClassDescription("Limits how many frames and causes are written.")
public final class DepthFilterFactory implements ThrowableFilterFactory, Checkable {
  @JsonProperty
  @JsonPropertyDescription("The most frames for each exception.")
  @Min(0)
  private @Nullable Integer frames;

  @JsonProperty
  @JsonPropertyDescription("The most causes.")
  @Min(0)
  private @Nullable Integer causes;

  @Override
  public void check(CheckContext context) {
    if (!context.isSet("frames") && !context.isSet("causes")) {
      context.warn("", "has no effect without \"frames\" or \"causes\"");
    }
  }

  @Override
  public ThrowableFilter build(BuildContext context) {
    int mostFrames = requireNonNullElse(frames, Integer.MAX_VALUE);
    return thrown ->
        limit(thrown, requireNonNullElse(causes, Integer.MAX_VALUE))
            .mapEach(each -> each.withFrames(each.frames().stream().limit(mostFrames).toList()));
  }

  private static Thrown limit(Thrown thrown, int causes) {
    Thrown cause = thrown.cause();
    return thrown.withCause(cause == null || causes == 0 ? null : limit(cause, causes - 1));
  }
}
