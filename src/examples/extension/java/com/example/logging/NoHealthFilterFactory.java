package com.example.logging;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import com.fasterxml.jackson.annotation.JsonTypeName;
import dev.sluice.spi.BuildContext;
import dev.sluice.spi.Decision;
import dev.sluice.spi.Filter;
import dev.sluice.spi.FilterFactory;
import jakarta.validation.constraints.NotBlank;

@JsonTypeName("no-health")
public final class NoHealthFilterFactory implements FilterFactory {
  @JsonProperty
  @JsonPropertyDescription("Messages that hold this path are dropped.")
  @NotBlank
  private String path;

  @Override
  public Filter build(BuildContext context) {
    return event -> event.message().contains(path) ? Decision.DENY : Decision.NEUTRAL;
  }
}
