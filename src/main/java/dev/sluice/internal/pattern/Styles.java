package dev.sluice.internal.pattern;

import dev.sluice.internal.accounts.CallCounts;
import dev.sluice.spi.Level;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Terminal styles as Log4j 2 names them: {@code bold red bg_white}. */
final class Styles {
  private static final List<String> COLOURS =
      List.of("black", "red", "green", "yellow", "blue", "magenta", "cyan", "white");
  private static final Map<String, Integer> CODES =
      new TreeMap<>(
          Map.of(
              "normal",
              0,
              "bold",
              1,
              "bright",
              1,
              "dim",
              2,
              "italic",
              3,
              "underline",
              4,
              "blink",
              5,
              "reverse",
              7,
              "hidden",
              8,
              "default",
              39));

  static {
    for (int i = 0; i < COLOURS.size(); i++) {
      CODES.put(COLOURS.get(i), 30 + i);
      CODES.put("bg_" + COLOURS.get(i), 40 + i);
      CODES.put("bright_" + COLOURS.get(i), 90 + i);
      CODES.put("bg_bright_" + COLOURS.get(i), 100 + i);
    }
  }

  private Styles() {}

  /** The code of one style; null if there is none of that name. */
  static @Nullable Integer find(String name) {
    return CODES.get(name);
  }

  /** The parameters of the escape sequence, for names with spaces between them. */
  static String code(String names) {
    StringJoiner codes = new StringJoiner(";");
    for (String name : names.strip().toLowerCase(Locale.ROOT).split("\\s+", -1)) {
      codes.add(codeOfOne(name));
    }
    return codes.toString();
  }

  private static String codeOfOne(String name) {
    if (name.matches("([fb]g_)?#\\p{XDigit}{6}")) {
      int rgb = Integer.parseInt(name.substring(name.indexOf('#') + 1), 16);
      return (name.startsWith("bg_") ? "48;2;" : "38;2;")
          + (rgb >> 16)
          + ";"
          + ((rgb >> 8) & 255)
          + ";"
          + (rgb & 255);
    }
    Integer code = CODES.get(name.replaceFirst("^fg_", ""));
    if (code == null) {
      throw new UnknownName("unknown style \"" + name + "\"", name, CODES.keySet());
    }
    return code.toString();
  }

  /**
   * Reads options such as {@code ERROR=bold red} over the given codes. Log4j's FATAL, which no
   * event has, is passed over.
   */
  static Map<Level, String> byLevel(
      List<String> options, Map<Level, String> defaults, UnaryOperator<String> code) {
    Map<Level, String> codes = new HashMap<>(defaults);
    for (String option : options) {
      String[] sides = option.split("=", 2);
      String level = sides[0].strip().toUpperCase(Locale.ROOT);
      List<String> levels = CallCounts.LEVELS.stream().map(Level::name).toList();
      if (sides.length < 2 || !(levels.contains(level) || level.equals("FATAL"))) {
        throw new IllegalArgumentException(
            "each option is a level and its style, as in {ERROR=bold red, WARN=yellow}");
      }
      if (levels.contains(level)) {
        codes.put(Level.valueOf(level), code.apply(sides[1]));
      }
    }
    return codes;
  }
}
