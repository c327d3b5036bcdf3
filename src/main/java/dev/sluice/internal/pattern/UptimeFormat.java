package dev.sluice.internal.pattern;

import dev.sluice.spi.Utf8Buffer;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Writes a span of time by one of tinylog's formats, such as {@code d'd' HH:mm:ss.SSS}. The largest
 * unit in the format takes all that is above it.
 */
final class UptimeFormat {
  private static final long SECOND = 1_000_000_000L;

  /** A run of one unit's letter, a quoted text, or any other character. */
  private static final Pattern PIECE = Pattern.compile("(?s)(d+|H+|m+|s+|S+)|'([^']*)'|.");

  /** A number of so many digits at least, and the text before it. */
  private record Field(String before, int digits, long unitNanos, long perNextUnit) {}

  private final List<Field> fields = new ArrayList<>();
  private final String after;
  private final long largestUnit;

  UptimeFormat(String format) {
    StringBuilder text = new StringBuilder();
    for (Matcher piece = PIECE.matcher(format); piece.find(); ) {
      String quoted = piece.group(2);
      if (piece.group(1) != null) {
        fields.add(field(text.toString(), piece.group()));
        text.setLength(0);
      } else {
        text.append(quoted == null ? piece.group() : quoted.isEmpty() ? "'" : quoted);
      }
    }
    after = text.toString();
    largestUnit = fields.stream().mapToLong(Field::unitNanos).max().orElse(0);
  }

  private static Field field(String before, String letters) {
    int digits = letters.length();
    long fractions = (long) Math.pow(10, Math.min(digits, 9));
    return switch (letters.charAt(0)) {
      case 'd' -> new Field(before, digits, 86_400 * SECOND, Long.MAX_VALUE);
      case 'H' -> new Field(before, digits, 3_600 * SECOND, 24);
      case 'm' -> new Field(before, digits, 60 * SECOND, 60);
      case 's' -> new Field(before, digits, SECOND, 60);
      default -> new Field(before, digits, SECOND / fractions, fractions);
    };
  }

  boolean isFinerThanMillis() {
    return fields.stream().anyMatch(field -> field.unitNanos < SECOND / 1000);
  }

  void append(long nanos, Utf8Buffer out) {
    for (Field field : fields) {
      long units = nanos / field.unitNanos;
      String number =
          Long.toString(field.unitNanos == largestUnit ? units : units % field.perNextUnit);
      out.append(field.before);
      for (int width = number.length(); width < field.digits; width++) {
        out.append('0');
      }
      out.append(number);
    }
    out.append(after);
  }
}
