package dev.sluice.config;

import com.fasterxml.jackson.annotation.JsonCreator;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A number of bytes, for a factory's options. It is written as in Dropwizard: {@code 512}, {@code
 * 100K} and {@code 5 megabytes} count in thousands, {@code 64KiB} in 1024s.
 *
 * @param bytes zero or more
 */
public record DataSize(long bytes) {
  private static final Pattern FORM = Pattern.compile("(\\d+(?:\\.\\d+)?)\\s*([a-z]*)");
  private static final List<String> DECIMAL = List.of("kilo", "mega", "giga", "tera", "peta");
  private static final List<String> BINARY = List.of("kibi", "mebi", "gibi", "tebi", "pebi");

  /** Refuses a negative size. */
  public DataSize {
    if (bytes < 0) {
      throw new IllegalArgumentException("a size cannot be negative");
    }
  }

  /**
   * Reads a size.
   *
   * @throws IllegalArgumentException if the text is not one
   */
  @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
  public static DataSize parse(String text) {
    Matcher form = FORM.matcher(text.strip().toLowerCase(Locale.ROOT));
    long unit = form.matches() ? unit(form.group(2)) : 0;
    if (unit == 0) {
      throw new IllegalArgumentException(
          "is not a size; write one such as 512B, 64KiB, 100MB or 1GiB");
    }
    BigInteger bytes =
        new BigDecimal(form.group(1)).multiply(BigDecimal.valueOf(unit)).toBigInteger();
    if (bytes.bitLength() >= Long.SIZE) {
      throw new IllegalArgumentException("is too large a size");
    }
    return new DataSize(bytes.longValue());
  }

  private static long unit(String name) {
    String singular = name.endsWith("bytes") ? name.substring(0, name.length() - 1) : name;
    if (singular.isEmpty() || singular.equals("b") || singular.equals("byte")) {
      return 1;
    }
    long thousands = 1;
    for (int i = 0; i < DECIMAL.size(); i++) {
      thousands *= 1000;
      String letter = DECIMAL.get(i).substring(0, 1);
      if (List.of(letter, letter + "b", DECIMAL.get(i) + "byte").contains(singular)) {
        return thousands;
      }
      if (List.of(letter + "i", letter + "ib", BINARY.get(i) + "byte").contains(singular)) {
        return 1L << (10 * (i + 1));
      }
    }
    return 0;
  }

  /** The size in the largest unit that states it exactly. */
  @Override
  public String toString() {
    for (int power = DECIMAL.size(); power > 0 && bytes > 0; power--) {
      char letter = Character.toUpperCase(DECIMAL.get(power - 1).charAt(0));
      long thousands = BigInteger.valueOf(1000).pow(power).longValue();
      if (bytes % (1L << (10 * power)) == 0) {
        return (bytes >> (10 * power)) + "" + letter + "iB";
      } else if (bytes % thousands == 0) {
        return bytes / thousands + "" + letter + "B";
      }
    }
    return bytes + "B";
  }
}
