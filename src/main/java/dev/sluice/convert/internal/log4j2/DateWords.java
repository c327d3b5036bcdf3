package dev.sluice.convert.internal.log4j2;

import dev.sluice.convert.internal.block.Variables;
import dev.sluice.internal.text.DateFormats;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.TimeZone;

/** Translates {@code %d}. */
final class DateWords {
  private static final String DEFAULT = "yyyy-MM-dd HH:mm:ss,SSS";
  private static final String ISO = "yyyy-MM-dd'T'HH:mm:ss";

  private DateWords() {}

  static List<Piece> of(Piece.Word word, Plugin at) {
    if (word.option(0).equals("UNIX")) {
      return Piece.word("epoch", "seconds");
    } else if (word.option(0).equals("UNIX_MILLIS")) {
      return Piece.word("epoch");
    }
    String format = word.options().isEmpty() ? DEFAULT : format(word.option(0));
    if (!isValid(format)) {
      at.remark("Log4j cannot read this date format, and takes its default");
      return Piece.word("d");
    } else if (format.contains("'") && format.contains("\"")) {
      at.differs("a date format cannot have both kinds of quotes, so the default stands for it");
      return Piece.word("d");
    }
    return switch (word.options().size()) {
      case 0, 1 -> format.equals(DEFAULT) ? Piece.word("d") : Piece.word("d", format);
      case 2 -> Piece.word("d", format, zone(word.option(1)));
      default -> Piece.word("d", format, zone(word.option(1)), word.option(2));
    };
  }

  /** A zone that the JDK does not know is GMT to Log4j. */
  static String zone(String id) {
    return id.indexOf(Variables.PLACEHOLDER) >= 0 || Variables.areIn(id)
        ? id
        : TimeZone.getTimeZone(id).getID();
  }

  /** The format that a name stands for; any other text as it is. */
  static String format(String name) {
    return switch (name) {
      case "ABSOLUTE" -> "HH:mm:ss,SSS";
      case "ABSOLUTE_MICROS" -> "HH:mm:ss,SSSSSS";
      case "ABSOLUTE_NANOS" -> "HH:mm:ss,SSSSSSSSS";
      case "ABSOLUTE_PERIOD" -> "HH:mm:ss.SSS";
      case "COMPACT" -> "yyyyMMddHHmmssSSS";
      case "DATE" -> "dd MMM yyyy HH:mm:ss,SSS";
      case "DATE_PERIOD" -> "dd MMM yyyy HH:mm:ss.SSS";
      case "DEFAULT" -> DEFAULT;
      case "DEFAULT_MICROS" -> DEFAULT + "SSS";
      case "DEFAULT_NANOS" -> DEFAULT + "SSSSSS";
      case "DEFAULT_PERIOD" -> "yyyy-MM-dd HH:mm:ss.SSS";
      case "ISO8601" -> ISO + ",SSS";
      case "ISO8601_BASIC" -> "yyyyMMdd'T'HHmmss,SSS";
      case "ISO8601_BASIC_PERIOD" -> "yyyyMMdd'T'HHmmss.SSS";
      case "ISO8601_OFFSET_DATE_TIME_HH" -> ISO + ",SSSx";
      case "ISO8601_OFFSET_DATE_TIME_HHMM" -> ISO + ",SSSxx";
      case "ISO8601_OFFSET_DATE_TIME_HHCMM" -> ISO + ",SSSxxx";
      case "ISO8601_PERIOD" -> ISO + ".SSS";
      case "ISO8601_PERIOD_MICROS" -> ISO + ".SSSSSS";
      case "US_MONTH_DAY_YEAR2_TIME" -> "dd/MM/yy HH:mm:ss.SSS";
      case "US_MONTH_DAY_YEAR4_TIME" -> "dd/MM/yyyy HH:mm:ss.SSS";
      default -> name;
    };
  }

  private static boolean isValid(String format) {
    try {
      var unused = DateFormats.of(format, ZoneOffset.UTC, Locale.ROOT);
      return !format.isBlank();
    } catch (IllegalArgumentException | StackOverflowError malformed) {
      return false;
    }
  }
}
