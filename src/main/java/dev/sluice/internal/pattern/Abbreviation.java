package dev.sluice.internal.pattern;

import dev.sluice.spi.Utf8Buffer;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A way to shorten a dotted name. */
@FunctionalInterface
interface Abbreviation {
  void append(String name, Utf8Buffer out);

  /** Reads the option of a word for a name. A plain number has Logback's meaning. */
  static Abbreviation of(List<String> options) {
    String option = options.isEmpty() ? "-1" : options.get(0);
    try {
      int length = Integer.parseInt(option);
      return new FittedName(length < 0 ? Integer.MAX_VALUE : length);
    } catch (NumberFormatException noLength) {
      return ofRule(option);
    }
  }

  private static Abbreviation ofRule(String option) {
    Matcher parts = Pattern.compile("(last|drop)\\s*=\\s*(\\d{1,9})").matcher(option);
    if (parts.matches()) {
      int count = Integer.parseInt(parts.group(2));
      return parts.group(1).equals("last") ? last(Math.max(1, count)) : drop(count);
    }
    // Log4j takes any text for a rule, which would hide a misspelt option.
    if (option.matches(".*[.~*].*") && !option.matches(".*\\p{L}{2}.*")) {
      return ShortenedParts.of(option);
    }
    throw new IllegalArgumentException(
        "the option is a length, such as {36}, or a rule such as {last=2}, {drop=1} or {1.}, not \""
            + option
            + "\"");
  }

  private static Abbreviation last(int count) {
    return (name, out) -> {
      // A dot at the very end begins no part.
      int dot = name.length() - 1;
      for (int i = 0; i < count && dot >= 0; i++) {
        dot = name.lastIndexOf('.', dot - 1);
      }
      out.append(name, dot + 1, name.length());
    };
  }

  /** A name that has too few parts stays whole. */
  private static Abbreviation drop(int count) {
    return (name, out) -> {
      int from = 0;
      for (int i = 0; i < count && (i == 0 || from > 0); i++) {
        from = name.indexOf('.', from) + 1;
      }
      out.append(name, from, name.length());
    };
  }
}
