package dev.sluice.convert.internal.log4j2;

import dev.sluice.convert.internal.block.Variables;
import dev.sluice.internal.text.DateFormats;
import dev.sluice.internal.text.Log4jDateNames;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.TimeZone;

/** Translates {@code %d}. */
final class DateWords {
  private static final String DEFAULT = Log4jDateNames.format("DEFAULT");

  private static final String STRICT = Log4jDateNames.format("ISO8601");

  private DateWords() {}

  static List<Piece> of(Piece.Word word, Plugin at) {
    if (word.option(0).equals("UNIX")) {
      return Piece.word("epoch", "seconds");
    } else if (word.option(0).equals("UNIX_MILLIS")) {
      return Piece.word("epoch");
    }
    String format = word.options().isEmpty() ? DEFAULT : Log4jDateNames.format(word.option(0));
    if (!isValid(format)) {
      at.remark("Log4j cannot read this date format, and takes its default");
      return Piece.word("d");
    } else if (format.contains("'") && format.contains("\"")) {
      at.differs("a date format cannot have both kinds of quotes, so the default stands for it");
      return Piece.word("d");
    }
    String written = format.equals(STRICT) ? "STRICT" : format;
    return switch (word.options().size()) {
      case 0, 1 -> format.equals(DEFAULT) ? Piece.word("d") : Piece.word("d", written);
      case 2 -> Piece.word("d", written, zone(word.option(1)));
      default -> Piece.word("d", written, zone(word.option(1)), word.option(2));
    };
  }

  /** A zone that the JDK does not know is GMT to Log4j. */
  static String zone(String id) {
    return id.indexOf(Variables.PLACEHOLDER) >= 0 || Variables.areIn(id)
        ? id
        : TimeZone.getTimeZone(id).getID();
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
