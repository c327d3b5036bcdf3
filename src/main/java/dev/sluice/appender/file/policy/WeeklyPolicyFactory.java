package dev.sluice.appender.file.policy;

import com.fasterxml.jackson.annotation.JsonClassDescription;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import com.fasterxml.jackson.annotation.JsonTypeName;
import dev.sluice.spi.BuildContext;
import dev.sluice.spi.RollingPolicy;
import dev.sluice.spi.RollingPolicyFactory;
import java.time.DayOfWeek;
import java.time.LocalTime;

/** The {@code weekly} rolling policy. */
@JsonTypeName("weekly")
@JsonClassDescription("Rolls every week.")
public final class WeeklyPolicyFactory extends TimeOptions implements RollingPolicyFactory {
  @JsonProperty
  @JsonPropertyDescription("The day of the week.")
  private DayOfWeek day = DayOfWeek.MONDAY;

  @JsonProperty
  @JsonPropertyDescription("The time of day.")
  private LocalTime at = LocalTime.MIDNIGHT;

  @Override
  public RollingPolicy build(BuildContext context) {
    return onDays(date -> date.getDayOfWeek() == day, at, context);
  }
}
