package dev.sluice.appender.file.policy;

import com.fasterxml.jackson.annotation.JsonClassDescription;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import com.fasterxml.jackson.annotation.JsonTypeName;
import dev.sluice.spi.BuildContext;
import dev.sluice.spi.RollingPolicy;
import dev.sluice.spi.RollingPolicyFactory;
import java.time.LocalTime;

/** The {@code daily} rolling policy. */
@JsonTypeName("daily")
@JsonClassDescription("Rolls every day.")
public final class DailyPolicyFactory extends TimeOptions implements RollingPolicyFactory {
  @JsonProperty
  @JsonPropertyDescription("The time of day.")
  private LocalTime at = LocalTime.MIDNIGHT;

  @Override
  public RollingPolicy build(BuildContext context) {
    return onDays(day -> true, at, context);
  }
}
