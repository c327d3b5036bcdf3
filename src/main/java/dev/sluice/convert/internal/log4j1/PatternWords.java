package dev.sluice.convert.internal.log4j1;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.convert.internal.block.Options;
import dev.sluice.convert.internal.block.PatternText;
import dev.sluice.convert.internal.source.Element;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TimeZone;
import org.jspecify.annotations.Nullable;

/** Adds Sluice's word for one of Log4j's to a pattern. */
record PatternWords(PatternText text, boolean enhanced, Element source, Options place) {
  private static final String ISO8601 = "yyyy-MM-dd HH:mm:ss,SSS";
  private static final Map<String, String> NAMED_DATES =
      Map.of("ISO8601", ISO8601, "ABSOLUTE", "HH:mm:ss,SSS", "DATE", "dd MMM yyyy HH:mm:ss,SSS");

  void add(String width, String name, List<String> options) {
    String option = options.isEmpty() ? null : options.get(0);
    switch (name) {
      case "c", "C" -> text.word(width, name, option == null ? List.of() : abbreviation(option));
      case "d" ->
          date(
              width, requireNonNullElse(option, ISO8601), options.size() > 1 ? options.get(1) : "");
      case "X" -> mdc(width, option);
      case "throwable" -> throwable(width, requireNonNullElse(option, ""));
      case "sn" -> constant(width, "0");
      case "x" -> {
        place.remark(
            source,
            "SLF4J has no NDC, so %x stays as it was without one; %X{key} writes a value of the"
                + " MDC");
        constant(width, enhanced ? "null" : "");
      }
      default -> text.word(width, name, List.of());
    }
  }

  private void constant(String width, String value) {
    if (width.isEmpty()) {
      text.literal(value);
    } else {
      text.group(width, "", new PatternText().literal(value), List.of());
    }
  }

  private List<String> abbreviation(String given) {
    String option = enhanced ? given.strip() : given;
    if (option.matches("0*[1-9]\\d{0,8}")) {
      int parts = Integer.parseInt(option);
      return List.of(parts == 1 ? "0" : "last=" + parts);
    } else if (!enhanced || option.isEmpty()) {
      place.remark(
          source, "Log4j shortens a name only by a positive number, and wrote this one whole");
      return List.of();
    } else if (option.matches("-[1-9]\\d{0,8}")) {
      return List.of("drop=" + option.substring(1));
    } else if (option.length() < 100 && option.matches("([\\d*]?~?\\.)+")) {
      return List.of(option);
    }
    place.differs(
        source,
        "the pattern shortens a name in a way that Sluice does not, so it is written whole");
    return List.of();
  }

  /** The zone is empty for the JVM's. */
  void date(String width, String given, String zone) {
    SimpleDate date =
        SimpleDate.parse(NAMED_DATES.getOrDefault(given.toUpperCase(Locale.ROOT), given));
    if (date == null) {
      place.remark(source, "Log4j cannot read this date format, and wrote ISO8601");
    } else if (!date.isExact()) {
      place.differs(
          source,
          "a date has one of S, SS, F and u, which Sluice writes otherwise; milliseconds have three"
              + " digits");
    }
    String format = date == null ? ISO8601 : date.format();
    if (format.isEmpty()) {
      constant(width, "");
    } else if (zone.isEmpty()) {
      text.word(width, "d", format.equals(ISO8601) ? List.of() : List.of(format));
    } else {
      // As in Log4j, a zone that is not known is GMT.
      text.word(
          width,
          "d",
          List.of(format.equals(ISO8601) ? "ISO8601" : format, TimeZone.getTimeZone(zone).getID()));
    }
  }

  private void mdc(String width, @Nullable String key) {
    if (key == null) {
      place.differs(source, "the whole MDC is written as a=1, b=2, where Log4j wrote {{a,1}{b,2}}");
      text.word(width, "X", List.of());
    } else if (key.isEmpty() || key.contains(":-")) {
      place.remark(source, "%X takes a plain key in Log4j 1, and wrote nothing for this one");
      constant(width, "");
    } else {
      text.word(width, "X", List.of(key));
    }
  }

  private void throwable(String width, String lines) {
    if (lines.matches("none|0+")) {
      text.word(width, "nopex", List.of());
    } else if (lines.matches("short|\\d{1,9}")) {
      text.word(width, "stackTrace", List.of("jdk", lines.equals("short") ? "1" : lines));
    } else {
      if (lines.matches("-\\d+")) {
        place.differs(
            source, "a stack trace is written whole, where Log4j left out its last lines");
      }
      text.word(width, "stackTrace", List.of("jdk"));
    }
  }
}
