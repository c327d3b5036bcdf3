package dev.sluice.appender.file.policy;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonClassDescription;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import com.fasterxml.jackson.annotation.JsonTypeName;
import dev.sluice.internal.rolling.TimePolicy;
import dev.sluice.spi.BuildContext;
import dev.sluice.spi.CheckContext;
import dev.sluice.spi.Checkable;
import dev.sluice.spi.RollingPolicy;
import dev.sluice.spi.RollingPolicyFactory;
import jakarta.validation.constraints.NotNull;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The {@code interval} rolling policy. */
@JsonTypeName("interval")
@JsonClassDescription("Rolls at a fixed interval.")
public final class IntervalPolicyFactory extends TimeOptions
    implements RollingPolicyFactory, Checkable {
  @JsonProperty
  @JsonPropertyDescription("The interval; at least a second.")
  @NotNull
  private @Nullable Duration every;

  @JsonProperty
  @JsonPropertyDescription(
      "Whether to roll on the clock's own marks, such as 00:00, 06:00 and 12:00, rather than count"
          + " from the last roll.")
  private boolean aligned = true;

  @JsonProperty
  @JsonPropertyDescription(
      "Each JVM rolls later by its own random part of this, so that a fleet does not compress all"
          + " at once.")
  private Duration randomDelay = Duration.ZERO;

  @Override
  public void check(CheckContext context) {
    if (context.textOf("every").matches("[\\d. ]+M *")) {
      context.warn("every", "is read as minutes; for months, use the monthly policy");
    }
    if (context.textOf("every").matches("(?i).*[\\d ](mo|months?|y|years?) *")) {
      context.error("every", "must have a fixed length; use the monthly or the cron policy");
    } else if (every != null && every.toSeconds() < 1) {
      context.error("every", "must be at least 1s");
    } else if (every != null && randomDelay.compareTo(every) >= 0) {
      context.error("randomDelay", "must be shorter than \"every\"");
    }
  }

  @Override
  public RollingPolicy build(BuildContext context) {
    long interval = requireNonNull(every).toMillis();
    long delay = ThreadLocalRandom.current().nextLong(randomDelay.toMillis() + 1);
    ZoneId zone = zone(context);
    return new TimePolicy(
        since ->
            (aligned ? nextMark(since, interval, zone) : since.plusMillis(interval))
                .plusMillis(delay));
  }

  /** Marks are multiples of the interval on the wall clock, counted from 1970. */
  private static Instant nextMark(Instant since, long interval, ZoneId zone) {
    ZoneOffset offset = zone.getRules().getOffset(since);
    long wall = since.toEpochMilli() + offset.getTotalSeconds() * 1000L;
    LocalDateTime mark =
        LocalDateTime.ofInstant(
            Instant.ofEpochMilli(wall - Math.floorMod(wall, interval) + interval), ZoneOffset.UTC);
    // Short intervals go on evenly through a change of the clocks; long ones keep their time of
    // day.
    return interval <= TimeUnit.HOURS.toMillis(1)
        ? mark.toInstant(offset)
        : ZonedDateTime.ofLocal(mark, zone, offset).toInstant();
  }
}
