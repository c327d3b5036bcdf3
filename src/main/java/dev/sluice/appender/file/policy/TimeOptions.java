package dev.sluice.appender.file.policy;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import dev.sluice.internal.rolling.TimePolicy;
import dev.sluice.spi.BuildContext;
import dev.sluice.spi.RollingPolicy;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the policies that go by the calendar share. */
abstract class TimeOptions {
  @JsonProperty
  @JsonPropertyDescription("The zone of its times; the appender's unless set.")
  private @Nullable ZoneId timeZone;

  final ZoneId zone(BuildContext context) {
    return requireNonNullElse(timeZone, context.timeZone());
  }

  /**
   * Rolls at a time of day on the days that pass. A time that daylight saving skips comes that much
   * later, and one that it repeats comes once.
   */
  final RollingPolicy onDays(Predicate<LocalDate> days, LocalTime at, BuildContext context) {
    ZoneId zone = zone(context);
    return new TimePolicy(
        since ->
            Stream.iterate(LocalDate.ofInstant(since, zone), day -> day.plusDays(1))
                .filter(days)
                .map(day -> day.atTime(at).atZone(zone).toInstant())
                .filter(since::isBefore)
                .findFirst()
                .orElseThrow());
  }
}
