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
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalField;
import java.time.temporal.WeekFields;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads the dates of an archive's name back into a time. */
record DateReader(DateTimeFormatter formatter, ZoneId zone) {
  /** A time that has this text, if one does; in an hour that repeats, the earlier. */
  Optional<Instant> read(String text, Instant now) {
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
          .map(ZonedDateTime::toInstant);
    } catch (DateTimeException | ArithmeticException notADate) {
      return Optional.empty();
    }
  }

  /** The second time that has this one's text, when the clocks go back; else the same time. */
  Instant repetitionOf(Instant time) {
    ZonedDateTime first = time.atZone(zone);
    ZonedDateTime second = first.withLaterOffsetAtOverlap();
    return !second.equals(first) && formatter.format(first).equals(formatter.format(second))
        ? second.toInstant()
        : time;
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
        read(fields, ChronoField.SECOND_OF_MINUTE, 0),
        read(fields, ChronoField.NANO_OF_SECOND, 0));
  }

  private static int read(TemporalAccessor fields, TemporalField field, int absent) {
    return fields.isSupported(field) ? Math.toIntExact(fields.getLong(field)) : absent;
  }
}
