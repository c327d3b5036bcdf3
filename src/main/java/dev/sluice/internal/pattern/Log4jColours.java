package dev.sluice.internal.pattern;

import static java.util.Objects.requireNonNull;

import dev.sluice.internal.line.BySource;
import dev.sluice.spi.Conversion;
import dev.sluice.spi.Level;
import dev.sluice.spi.PatternConverter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** {@code %highlight} and {@code %style} with the option {@code log4j}: Log4j 2's very codes. */
final class Log4jColours {
  private static final Map<String, Map<Level, String>> SCHEMES =
      Map.of(
          "default",
          Map.of(
              Level.ERROR,
              "1;31",
              Level.WARN,
              "33",
              Level.INFO,
              "32",
              Level.DEBUG,
              "36",
              Level.TRACE,
              "30"),
          "logback",
          Map.of(Level.ERROR, "1;31", Level.WARN, "31", Level.INFO, "34"));

  private static final Pattern SCHEME = Pattern.compile("(?i)style\\s*=\\s*(default|logback)");

  private Log4jColours() {}

  static boolean areAskedFor(Conversion use) {
    return use.options().contains("log4j");
  }

  static PatternConverter highlight(Conversion use) {
    String scheme = "default";
    List<String> levels = new ArrayList<>();
    for (String option : otherOptions(use)) {
      Matcher named = SCHEME.matcher(option);
      if (named.matches()) {
        scheme = named.group(1).toLowerCase(Locale.ROOT);
      } else {
        levels.add(option);
      }
    }
    Map<Level, String> codes =
        Styles.byLevel(levels, requireNonNull(SCHEMES.get(scheme)), Log4jColours::code);
    return coloured(use, level -> codes.getOrDefault(level, ""));
  }

  static PatternConverter style(Conversion use) {
    if (otherOptions(use).isEmpty()) {
      throw new IllegalArgumentException("name the style, as in %style(%msg){log4j, bold red}");
    }
    String code = code(String.join(" ", otherOptions(use)));
    return coloured(use, level -> code);
  }

  private static List<String> otherOptions(Conversion use) {
    return use.options().stream().filter(option -> !option.equals("log4j")).toList();
  }

  /** Log4j's {@code underline} has the code for italics. */
  private static String code(String names) {
    return Styles.code(names.replaceAll("(?i)\\bunderline\\b", "italic"));
  }

  /** An empty text gets no codes. */
  private static PatternConverter coloured(Conversion use, Function<Level, String> code) {
    PatternConverter inner = use.inner();
    return BySource.around(
        inner,
        (event, out) -> {
          int start = out.length();
          int text = out.append("\u001b[").append(code.apply(event.level())).append('m').length();
          inner.append(event, out);
          if (out.length() == text) {
            out.setLength(start);
          } else {
            out.append("\u001b[m");
          }
        });
  }
}
