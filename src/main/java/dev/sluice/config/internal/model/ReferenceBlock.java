package dev.sluice.config.internal.model;

import com.fasterxml.jackson.annotation.JsonClassDescription;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import dev.sluice.spi.Level;
import jakarta.validation.constraints.NotNull;
import org.jspecify.annotations.Nullable;

/** An appender that is given by name. */
@ShortForm("ref")
@JsonClassDescription(
    "An appender that is given by name. The name alone is short for `{ref: ...}`.")
public final class ReferenceBlock {
  @JsonProperty
  @JsonPropertyDescription("A key of `namedAppenders`, or an appender's `name`.")
  @NotNull
  private @Nullable String ref;

  @JsonProperty
  @JsonPropertyDescription(
      "The least level that reaches the appender from here. Its own threshold applies as well.")
  private Level threshold = Level.ALL;

  public @Nullable String ref() {
    return ref;
  }

  public Level threshold() {
    return threshold;
  }
}
