package dev.sluice.internal.text;

import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Optional;

/** Date formatters: the usual one, and those made from the patterns that users write. */
public final class DateFormats {
  /** ISO 8601 with milliseconds and an offset. Give it a zone before use. */
  public static final DateTimeFormatter ISO_MILLIS =
      DateTimeFormatter.ofPattern("yyyy-MM-dd'T'HH:mm:ss.SSSXXX", Locale.ROOT);

  private DateFormats() {}

  /** Points out a pattern that is well formed, and almost surely not what was meant. */
  public static Optional<String> slipIn(String pattern) {
    return DateSlips.in(pattern);
  }

  /**
   * Throws {@link IllegalArgumentException} for a pattern that is malformed, or that cannot print
   * every date.
   */
  public static DateTimeFormatter of(String pattern, ZoneId zone, Locale locale) {
    try {
      DateTimeFormatter formatter = DateTimeFormatter.ofPattern(pattern, locale).withZone(zone);
      // Padding that is too narrow fails only when it is used.
      var unused = formatter.format(ZonedDateTime.of(2030, 12, 25, 22, 59, 59, 999_000_000, zone));
      return formatter;
    } catch (RuntimeException e) {
      throw new IllegalArgumentException(
          "\""
              + pattern
              + "\" is not a date format ("
              + e.getMessage()
              + "); put letters that are text in quotes, as in yyyy-MM-dd'T'HH:mm:ss",
          e);
    }
  }
}
