package dev.sluice.appender.file;

import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;

/**
 * The stretches of time that a file name's dates tell apart: days for {@code yyyy-MM-dd}. A period
 * lasts as long as the text stays the same, so the repeated hour of daylight saving is one period.
 */
final class Periods {
  private static final List<ChronoUnit> STEPS =
      List.of(ChronoUnit.SECONDS, ChronoUnit.MINUTES, ChronoUnit.HOURS);
  private static final List<ChronoUnit> CYCLES =
      List.of(
          ChronoUnit.SECONDS,
          ChronoUnit.MINUTES,
          ChronoUnit.HOURS,
          ChronoUnit.HALF_DAYS,
          ChronoUnit.DAYS,
          ChronoUnit.WEEKS,
          ChronoUnit.MONTHS,
          ChronoUnit.YEARS);

  private final DateTimeFormatter formatter;
  private final ZoneId zone;
  private final ChronoUnit step;
  private final ChronoUnit length;

  /** Unguarded: it is immutable, and a stale one is only worked out again. */
  private Start lastStart = new Start(Instant.MIN, Instant.MIN);

  /**
   * Throws {@link IllegalArgumentException} if the text never changes, or comes round again.
   *
   * @param formatter the dates that set the period
   * @param whole those together with the auxiliary ones
   */
  Periods(DateTimeFormatter formatter, DateTimeFormatter whole, ZoneId zone) {
    this.formatter = formatter.withZone(zone);
    this.zone = zone;
    ZonedDateTime probe = ZonedDateTime.of(2030, 7, 2, 1, 1, 1, 0, zone);
    if (!isSame(probe, probe.plusNanos(999_000_000))) {
      throw new IllegalArgumentException(
          "its date has fractions of a second; use %i to tell files apart");
    }
    length =
        CYCLES.stream()
            .filter(unit -> !isSame(probe, probe.plus(1, unit)))
            .findFirst()
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        "its date format never changes; use one such as yyyy-MM-dd"));
    for (ChronoUnit cycle : CYCLES.subList(CYCLES.indexOf(length), CYCLES.size())) {
      if (whole.format(probe).equals(whole.format(probe.plus(1, cycle)))) {
        throw new IllegalArgumentException(collision(cycle));
      }
    }
    step =
        STEPS.contains(length)
            ? length
            : length == ChronoUnit.HALF_DAYS ? ChronoUnit.HOURS : ChronoUnit.DAYS;
  }

  private static String collision(ChronoUnit cycle) {
    return cycle == ChronoUnit.HALF_DAYS
        ? "hh is the hour of a twelve-hour clock, so morning and evening get the same name; use HH"
        : "the same name comes round again every "
            + singular(cycle)
            + "; give every part from the year down, as in yyyy-MM-dd-HH-mm (MM is the month, mm"
            + " the minute)";
  }

  private static String singular(ChronoUnit unit) {
    return unit == ChronoUnit.HALF_DAYS
        ? "half day"
        : unit.name().toLowerCase(Locale.ROOT).replaceAll("s$", "");
  }

  /** The length of a period, as a word. */
  String word() {
    return singular(length);
  }

  /** When the period that holds this time began. */
  Instant start(Instant time) {
    Start known = lastStart;
    if (!known.time.equals(time)) {
      ZonedDateTime start = time.atZone(zone).truncatedTo(step);
      while (isSame(start, before(start))) {
        start = before(start);
      }
      known = new Start(time, start.toInstant());
      lastStart = known;
    }
    return known.start;
  }

  private record Start(Instant time, Instant start) {}

  /** When the period that holds this time ends. */
  Instant end(Instant time) {
    ZonedDateTime from = time.atZone(zone);
    ZonedDateTime end = from;
    while (isSame(from, end)) {
      end = end.truncatedTo(step).plus(1, step).truncatedTo(step);
    }
    return end.toInstant();
  }

  /**
   * The start of the period {@code count} before the one that holds {@code time}; or some time
   * before {@code limit}.
   */
  Instant back(Instant time, int count, Instant limit) {
    if (step == length) {
      return start(time.atZone(zone).minus(count, step).toInstant());
    }
    Instant start = start(time);
    for (int i = 0; i < count && !start.isBefore(limit); i++) {
      start = start(start.minusMillis(1));
    }
    return start;
  }

  String text(Instant time) {
    return formatter.format(time);
  }

  private ZonedDateTime before(ZonedDateTime time) {
    return time.minusNanos(1).truncatedTo(step);
  }

  private boolean isSame(ZonedDateTime one, ZonedDateTime other) {
    return formatter.format(one).equals(formatter.format(other));
  }
}
