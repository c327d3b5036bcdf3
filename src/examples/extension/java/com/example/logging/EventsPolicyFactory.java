package com.example.logging;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonTypeName;
import dev.sluice.spi.BuildContext;
import dev.sluice.spi.RollingPolicy;
import dev.sluice.spi.RollingPolicyFactory;
import jakarta.validation.constraints.Min;

@JsonTypeName("events")
public record EventsPolicyFactory(@JsonProperty @Min(1) int count) implements RollingPolicyFactory {
  @Override
  public RollingPolicy build(BuildContext context) {
    return new RollingPolicy() {
      private long seen;

      @Override
      public boolean isFull(long fileBytes, int eventBytes) {
        return seen++ % count == 0;
      }
    };
  }
}
