package dev.sluice.appender.file;

import java.text.ParsePosition;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoField;
import java.time.temporal.ChronoUnit;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalField;
import java.time.temporal.WeekFields;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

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

  /** Throws {@link IllegalArgumentException} if the text never changes, or comes round again. */
  Periods(DateTimeFormatter formatter, ZoneId zone) {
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
      if (isSame(probe, probe.plus(1, cycle))) {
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
    ZonedDateTime start = time.atZone(zone).truncatedTo(step);
    while (isSame(start, before(start))) {
      start = before(start);
    }
    return start.toInstant();
  }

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

  /** The start of the period that has this text, if one does. */
  Optional<Instant> parse(String text, Instant now) {
    try {
      TemporalAccessor fields = formatter.parseUnresolved(text, new ParsePosition(0));
      if (fields == null) {
        return Optional.empty();
      }
      LocalTime time = timeOf(fields);
      return daysOf(fields, now.atZone(zone).toLocalDate()).stream()
          .map(day -> day.atTime(time).atZone(zone))
          .flatMap(candidate -> Stream.of(candidate, candidate.withLaterOffsetAtOverlap()))
          .filter(candidate -> formatter.format(candidate).equals(text))
          .findFirst()
          .map(found -> start(found.toInstant()));
    } catch (DateTimeException | ArithmeticException notADate) {
      return Optional.empty();
    }
  }

  /**
   * The days that the fields may stand for, the likeliest first. Week numbers are found by trying
   * each day.
   */
  private List<LocalDate> daysOf(TemporalAccessor fields, LocalDate today) {
    int year = read(fields, ChronoField.YEAR_OF_ERA, read(fields, ChronoField.YEAR, -1));
    if (year >= 0
        && fields.isSupported(ChronoField.DAY_OF_MONTH)
        && fields.isSupported(ChronoField.MONTH_OF_YEAR)) {
      return List.of(
          LocalDate.of(
              year,
              read(fields, ChronoField.MONTH_OF_YEAR, 1),
              read(fields, ChronoField.DAY_OF_MONTH, 1)));
    }
    if (year < 0) {
      year = read(fields, WeekFields.of(formatter.getLocale()).weekBasedYear(), today.getYear());
    }
    return LocalDate.of(year - 1, 12, 24)
        .datesUntil(LocalDate.of(year + 1, 1, 8))
        .sorted(
            Comparator.comparing((LocalDate day) -> day.isAfter(today))
                .thenComparing(Comparator.reverseOrder()))
        .toList();
  }

  private static LocalTime timeOf(TemporalAccessor fields) {
    int ofHalfDay =
        read(fields, ChronoField.HOUR_OF_AMPM, read(fields, ChronoField.CLOCK_HOUR_OF_AMPM, 0))
            % 12;
    int ofClock =
        read(
            fields,
            ChronoField.CLOCK_HOUR_OF_DAY,
            12 * read(fields, ChronoField.AMPM_OF_DAY, 0) + ofHalfDay);
    return LocalTime.of(
        read(fields, ChronoField.HOUR_OF_DAY, ofClock % 24),
        read(fields, ChronoField.MINUTE_OF_HOUR, 0),
        read(fields, ChronoField.SECOND_OF_MINUTE, 0));
  }

  private static int read(TemporalAccessor fields, TemporalField field, int absent) {
    return fields.isSupported(field) ? Math.toIntExact(fields.getLong(field)) : absent;
  }

  private ZonedDateTime before(ZonedDateTime time) {
    return time.minusNanos(1).truncatedTo(step);
  }

  private boolean isSame(ZonedDateTime one, ZonedDateTime other) {
    return formatter.format(one).equals(formatter.format(other));
  }
}
