package dev.sluice.layout.json;

import dev.sluice.internal.text.DateFormats;
import dev.sluice.spi.CheckContext;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Map;

/**
 * Dropwizard's {@code timestampFormat}: the name of one of the JDK's formats, or a date pattern.
 */
final class TimestampFormat {
  private static final Map<String, DateTimeFormatter> NAMED =
      Map.ofEntries(
          Map.entry("BASIC_ISO_DATE", DateTimeFormatter.BASIC_ISO_DATE),
          Map.entry("ISO_DATE", DateTimeFormatter.ISO_DATE),
          Map.entry("ISO_DATE_TIME", DateTimeFormatter.ISO_DATE_TIME),
          Map.entry("ISO_INSTANT", DateTimeFormatter.ISO_INSTANT),
          Map.entry("ISO_LOCAL_DATE", DateTimeFormatter.ISO_LOCAL_DATE),
          Map.entry("ISO_LOCAL_DATE_TIME", DateTimeFormatter.ISO_LOCAL_DATE_TIME),
          Map.entry("ISO_LOCAL_TIME", DateTimeFormatter.ISO_LOCAL_TIME),
          Map.entry("ISO_OFFSET_DATE", DateTimeFormatter.ISO_OFFSET_DATE),
          Map.entry("ISO_OFFSET_DATE_TIME", DateTimeFormatter.ISO_OFFSET_DATE_TIME),
          Map.entry("ISO_OFFSET_TIME", DateTimeFormatter.ISO_OFFSET_TIME),
          Map.entry("ISO_ORDINAL_DATE", DateTimeFormatter.ISO_ORDINAL_DATE),
          Map.entry("ISO_TIME", DateTimeFormatter.ISO_TIME),
          Map.entry("ISO_WEEK_DATE", DateTimeFormatter.ISO_WEEK_DATE),
          Map.entry("ISO_ZONED_DATE_TIME", DateTimeFormatter.ISO_ZONED_DATE_TIME),
          Map.entry("RFC_1123_DATE_TIME", DateTimeFormatter.RFC_1123_DATE_TIME));

  private TimestampFormat() {}

  static void check(CheckContext context, String option, String format) {
    try {
      formatter(format, ZoneOffset.UTC);
      if (!NAMED.containsKey(format)) {
        DateFormats.slipIn(format).ifPresent(slip -> context.warn(option, slip));
      }
    } catch (IllegalArgumentException e) {
      boolean meantAsName = format.toUpperCase(Locale.ROOT).matches("(ISO|RFC|BASIC).*");
      context.error(
          option,
          meantAsName
              ? "unknown format name" + context.suggest(format, NAMED.keySet())
              : String.valueOf(e.getMessage()));
    }
  }

  static DateTimeFormatter formatter(String format, ZoneId zone) {
    DateTimeFormatter named = NAMED.get(format);
    return named != null
        ? named.withZone(zone)
        : DateFormats.of(format, zone, Locale.getDefault(Locale.Category.FORMAT));
  }
}
