package dev.sluice.convert.internal.block;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The values that all the libraries spell alike, as Sluice spells them. */
public final class Spellings {
  /** Lowest first. */
  static final List<String> LEVELS =
      List.of("ALL", "TRACE", "DEBUG", "INFO", "WARN", "ERROR", "OFF");

  private static final List<String> UNITS = List.of("B", "KiB", "MiB", "GiB", "TiB");
  private static final Pattern SIZE =
      Pattern.compile(
          "(?i)(\\d{1,15}(?:[.,]\\d{1,6})?|"
              + Variables.PLACEHOLDER
              + ")\\s*([KMGT]?)(?:Bs?|bytes)?");

  private Spellings() {}

  /** Null if it is no level. No event of SLF4J's is FATAL, so that is OFF. */
  public static @Nullable String level(String text) {
    String level =
        Variables.translate(
            text.strip(), name -> name.strip().toUpperCase(Locale.ROOT).replace("FATAL", "OFF"));
    return LEVELS.contains(Variables.withDefaults(level, unset -> "INFO")) ? level : null;
  }

  /** The higher of two thresholds; null if a variable leaves that open. */
  static @Nullable String stricter(String one, String other) {
    if (!LEVELS.contains(one) || !LEVELS.contains(other)) {
      return null;
    }
    return LEVELS.indexOf(one) > LEVELS.indexOf(other) ? one : other;
  }

  /** A size whose KB has 1024 bytes; null if it is none. */
  public static @Nullable String binarySize(String text) {
    return SIZE.matcher(Variables.withDefaults(text, unset -> "1").strip()).matches()
        ? Variables.translate(text.strip(), Spellings::binary)
        : null;
  }

  private static String binary(String text) {
    Matcher size = SIZE.matcher(text.strip());
    if (!size.matches()) {
      return text;
    }
    int unit =
        size.group(2).isEmpty() ? 0 : "KMGT".indexOf(size.group(2).toUpperCase(Locale.ROOT)) + 1;
    if (size.group(1).charAt(0) == Variables.PLACEHOLDER) {
      return size.group(1) + UNITS.get(unit);
    }
    BigDecimal number = new BigDecimal(size.group(1).replace(',', '.'));
    var bytes = number.multiply(BigDecimal.valueOf(1L << (10 * unit))).toBigInteger();
    int whole = Math.min(UNITS.size() - 1, Math.max(0, bytes.getLowestSetBit()) / 10);
    return bytes.shiftRight(10 * whole) + UNITS.get(whole);
  }
}
