package dev.sluice.appender.file.policy;

import com.fasterxml.jackson.annotation.JsonClassDescription;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import com.fasterxml.jackson.annotation.JsonTypeName;
import dev.sluice.spi.BuildContext;
import dev.sluice.spi.RollingPolicy;
import dev.sluice.spi.RollingPolicyFactory;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import java.time.LocalTime;

/** The {@code monthly} rolling policy. */
@JsonTypeName("monthly")
@JsonClassDescription("Rolls every month.")
public final class MonthlyPolicyFactory extends TimeOptions implements RollingPolicyFactory {
  @JsonProperty
  @JsonPropertyDescription("The day of the month. A shorter month rolls on its last.")
  @Min(1)
  @Max(31)
  private int day = 1;

  @JsonProperty
  @JsonPropertyDescription("The time of day.")
  private LocalTime at = LocalTime.MIDNIGHT;

  @Override
  public RollingPolicy build(BuildContext context) {
    return onDays(date -> date.getDayOfMonth() == Math.min(day, date.lengthOfMonth()), at, context);
  }
}
