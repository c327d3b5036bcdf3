package dev.sluice.appender.file.policy;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonClassDescription;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import com.fasterxml.jackson.annotation.JsonTypeName;
import dev.sluice.config.DataSize;
import dev.sluice.internal.rolling.SizePolicy;
import dev.sluice.spi.BuildContext;
import dev.sluice.spi.CheckContext;
import dev.sluice.spi.Checkable;
import dev.sluice.spi.RollingPolicy;
import dev.sluice.spi.RollingPolicyFactory;
import jakarta.validation.constraints.NotNull;
import org.jspecify.annotations.Nullable;

/** The {@code size} rolling policy. */
@JsonTypeName("size")
@JsonClassDescription(
    "Rolls before an event would take the file past a size. An event is never split.")
public final class SizePolicyFactory implements RollingPolicyFactory, Checkable {
  @JsonProperty
  @JsonPropertyDescription("The largest that a file gets, unless one event alone is larger.")
  @NotNull
  private @Nullable DataSize maxSize;

  @Override
  public void check(CheckContext context) {
    if (maxSize != null && maxSize.bytes() == 0) {
      context.error("maxSize", "must be more than 0");
    }
  }

  @Override
  public RollingPolicy build(BuildContext context) {
    return new SizePolicy(requireNonNull(maxSize).bytes());
  }
}
