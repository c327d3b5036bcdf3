package dev.sluice.internal.pattern;

import dev.sluice.internal.line.BySource;
import dev.sluice.internal.line.Line;
import dev.sluice.internal.line.Literal;
import dev.sluice.internal.text.SafeRegex;
import dev.sluice.spi.Conversion;
import dev.sluice.spi.Level;
import dev.sluice.spi.PatternConverter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/** The words that take a pattern in parentheses and change its text. */
final class WrappingWords {
  private static final List<String> COLOURS =
      List.of("Black", "Red", "Green", "Yellow", "Blue", "Magenta", "Cyan", "White");

  private WrappingWords() {}

  static void addTo(Vocabulary words) {
    words.add("", Conversion::inner);
    // The compiler puts the labels in, since it knows the inner words.
    words.add("prefix", Conversion::inner);
    words.add("replace", WrappingWords::replace);
    words.add("highlight", WrappingWords::highlight);
    words.add("style", WrappingWords::style);
    words.add("indent", WrappingWords::indent);
    for (int i = 0; i < COLOURS.size(); i++) {
      String code = "3" + i;
      words.add(COLOURS.get(i).toLowerCase(Locale.ROOT), use -> coloured(use, level -> code));
      words.add(
          i == 0 ? "gray" : "bold" + COLOURS.get(i), use -> coloured(use, level -> "1;" + code));
    }
  }

  private static PatternConverter highlight(Conversion use) {
    if (Log4jColours.areAskedFor(use)) {
      return Log4jColours.highlight(use);
    }
    Map<Level, String> codes =
        Styles.byLevel(
            use.options(),
            Map.of(Level.ERROR, "1;31", Level.WARN, "31", Level.INFO, "34"),
            Styles::code);
    return coloured(use, level -> codes.getOrDefault(level, "39"));
  }

  private static PatternConverter style(Conversion use) {
    if (Log4jColours.areAskedFor(use)) {
      return Log4jColours.style(use);
    }
    if (use.options().isEmpty()) {
      throw new IllegalArgumentException("name the style, as in %style(%msg){bold red}");
    }
    String code = Styles.code(String.join(" ", use.options()));
    return coloured(use, level -> code);
  }

  /**
   * Indents every line but the first, and turns the tabs that begin one into as many indents more.
   */
  private static PatternConverter indent(Conversion use) {
    PatternConverter inner = use.inner();
    String width = use.options().isEmpty() ? "4" : use.options().get(0);
    if (!width.matches("\\d{1,3}")) {
      throw new IllegalArgumentException(
          "the option is a number of spaces, as in %indent(%msg){4}");
    }
    String indent = " ".repeat(Integer.parseInt(width));
    Pattern lineStart = Pattern.compile("\n(?!\\z)(\t*)");
    return (event, out) -> {
      int start = out.length();
      inner.append(event, out);
      out.append(
          lineStart
              .matcher(out.takeFrom(start))
              .replaceAll(line -> "\n" + indent.repeat(1 + line.group(1).length())));
    };
  }

  static PatternConverter coloured(Conversion use, Function<Level, String> code) {
    PatternConverter start =
        new BySource(
            (event, out) -> out.append("\u001b[").append(code.apply(event.level())).append('m'));
    return Line.of(start, use.inner(), new Literal("\u001b[0;39m"));
  }

  private static PatternConverter replace(Conversion use) {
    PatternConverter inner = use.inner();
    if (use.options().size() < 2) {
      throw new IllegalArgumentException(
          "give a regex and its replacement, as in %replace(%msg){'\\d+', '#'}");
    }
    SafeRegex regex = SafeRegex.compile(use.options().get(0));
    String replacement = regex.checkReplacement(use.options().get(1));
    return changed(inner, text -> regex.replaceAll(text, replacement));
  }

  /** The inner text, after a change that depends on nothing else. */
  static PatternConverter changed(PatternConverter inner, UnaryOperator<String> change) {
    return BySource.around(
        inner,
        (event, out) -> {
          int start = out.length();
          inner.append(event, out);
          out.append(change.apply(out.takeFrom(start)));
        });
  }
}
