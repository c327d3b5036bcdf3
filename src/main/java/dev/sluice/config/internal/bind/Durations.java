package dev.sluice.config.internal.bind;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Durations as Dropwizard spells them, and as ISO 8601 does. */
public final class Durations {
  private static final Pattern FORM = Pattern.compile("(\\d{1,18}(?:\\.\\d{1,9})?)\\s*([a-z]*)");
  private static final Duration LONGEST = Duration.ofDays(36_500);

  private Durations() {}

  /** Throws {@link IllegalArgumentException} with a message for the config's author. */
  public static Duration parse(String text) {
    Matcher form = FORM.matcher(text.strip().toLowerCase(Locale.ROOT));
    BigDecimal nanos;
    if (form.matches()) {
      BigDecimal count = new BigDecimal(form.group(1));
      nanos =
          count.signum() == 0 && form.group(2).isEmpty()
              ? count
              : count.multiply(BigDecimal.valueOf(unit(form.group(2)).toNanos()));
    } else {
      try {
        nanos = BigDecimal.valueOf(Duration.parse(text.strip()).toNanos());
      } catch (DateTimeException | ArithmeticException e) {
        throw notADuration();
      }
    }
    if (nanos.signum() < 0 || nanos.compareTo(BigDecimal.valueOf(LONGEST.toNanos())) > 0) {
      throw new IllegalArgumentException("must be from 0 to a hundred years");
    }
    return Duration.ofNanos(nanos.longValue());
  }

  /** The duration in the largest unit that states it exactly. */
  public static String format(Duration duration) {
    for (String name : List.of("d", "h", "m", "s", "ms", "us")) {
      long unit = unit(name).toNanos();
      if (!duration.isZero() && duration.toNanos() % unit == 0) {
        return duration.toNanos() / unit + name;
      }
    }
    return duration.isZero() ? "0s" : duration.toNanos() + "ns";
  }

  private static Duration unit(String name) {
    return switch (name) {
      case "ns", "nanosecond", "nanoseconds" -> Duration.ofNanos(1);
      case "us", "microsecond", "microseconds" -> Duration.ofNanos(1000);
      case "ms", "millisecond", "milliseconds" -> Duration.ofMillis(1);
      case "s", "sec", "secs", "second", "seconds" -> Duration.ofSeconds(1);
      case "m", "min", "mins", "minute", "minutes" -> Duration.ofMinutes(1);
      case "h", "hour", "hours" -> Duration.ofHours(1);
      case "d", "day", "days" -> Duration.ofDays(1);
      case "w", "week", "weeks" -> Duration.ofDays(7);
      // At their longest, so that an age in these units deletes nothing early.
      case "mo", "month", "months" -> Duration.ofDays(31);
      case "y", "year", "years" -> Duration.ofDays(366);
      default -> throw notADuration();
    };
  }

  private static IllegalArgumentException notADuration() {
    return new IllegalArgumentException(
        "is not a duration; write a number and a unit, such as 500ms, 5s, 10 minutes or 7d");
  }
}
