package dev.sluice.internal.pattern;

import dev.sluice.internal.line.Timestamps;
import dev.sluice.internal.text.DateFormats;
import dev.sluice.internal.text.Log4jDateNames;
import dev.sluice.spi.Conversion;
import dev.sluice.spi.Need;
import dev.sluice.spi.PatternConverter;
import java.lang.management.ManagementFactory;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.time.temporal.ChronoField;
import java.util.List;
import java.util.Locale;

/** The words for an event's time. */
final class TimeWords {
  private static final long STARTED = System.currentTimeMillis();

  private TimeWords() {}

  static void addTo(Vocabulary words) {
    words.add("date d", TimeWords::date);
    words.add(
        "relative r",
        use -> (event, out) -> out.append(Math.max(0, event.epochMillis() - STARTED)));
    words.add("epoch ep", TimeWords::epoch);
    words.add("uptime", TimeWords::uptime);
    words.add("micros ms", TimeWords::micros);
  }

  private static PatternConverter date(Conversion use) {
    List<String> options = use.options();
    String format =
        switch (options.isEmpty() ? "ISO8601" : options.get(0)) {
          case "ISO8601" -> "yyyy-MM-dd HH:mm:ss,SSS";
          case "STRICT" -> "yyyy-MM-dd'T'HH:mm:ss,SSS";
          default -> options.get(0);
        };
    String named = Log4jDateNames.format(format);
    if (!named.equals(format)) {
      throw new IllegalArgumentException(
          format + " is Log4j's name for a format; write %d{\"" + named + "\"}");
    }
    ZoneId zone = options.size() > 1 ? zone(options.get(1)) : ZoneId.systemDefault();
    Locale locale =
        options.size() > 2 ? Locale.forLanguageTag(options.get(2)) : WordUse.of(use).locale();
    return new Timestamps(DateFormats.of(format, zone, locale));
  }

  private static ZoneId zone(String id) {
    try {
      return ZoneId.of(id, ZoneId.SHORT_IDS);
    } catch (DateTimeException e) {
      if (id.startsWith("S")) {
        throw new IllegalArgumentException(
            "\""
                + id
                + "\" is read as a time zone; quote a format that has a comma, as in"
                + " %d{'HH:mm:ss,SSS'}",
            e);
      }
      throw new UnknownName("unknown time zone \"" + id + "\"", id, ZoneId.getAvailableZoneIds());
    }
  }

  private static PatternConverter epoch(Conversion use) {
    long unit =
        !use.options().isEmpty() && use.options().get(0).equalsIgnoreCase("seconds") ? 1000 : 1;
    return (event, out) -> out.append(event.epochMillis() / unit);
  }

  /** How long the JVM had been running. */
  private static PatternConverter uptime(Conversion use) {
    UptimeFormat format =
        new UptimeFormat(use.options().isEmpty() ? "HH:mm:ss.SSS" : use.options().get(0));
    if (format.isFinerThanMillis()) {
      use.require(Need.PRECISE_TIME);
    }
    long started = ManagementFactory.getRuntimeMXBean().getStartTime();
    return (event, out) -> {
      long millis = event.epochMillis() - started;
      format.append(
          Math.max(
              0, millis * 1_000_000 + event.instant().get(ChronoField.NANO_OF_SECOND) % 1_000_000),
          out);
    };
  }

  private static PatternConverter micros(Conversion use) {
    use.require(Need.PRECISE_TIME);
    return (event, out) -> {
      int micros = event.instant().get(ChronoField.MICRO_OF_SECOND) % 1000;
      out.append(micros / 100).append(micros / 10 % 10).append(micros % 10);
    };
  }
}
