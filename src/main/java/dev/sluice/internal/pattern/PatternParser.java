package dev.sluice.internal.pattern;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Parses a pattern. Throws {@link IllegalArgumentException} with a message for the config's author.
 */
final class PatternParser {
  private static final int MAX_NESTING = 32;
  private static final Pattern MODIFIER = Pattern.compile("(-?\\d{1,5})?(?:\\.(-?\\d{1,9}))?");

  /** As in Log4j's {@code %d{HH:mm}{UTC}}. */
  private static final Pattern FURTHER_OPTION = Pattern.compile("\\{[\\w/+:.=()-]+}");

  private final String pattern;
  private final Predicate<String> takesPatternInBraces;
  private final Consumer<String> warnings;
  private int at;

  private PatternParser(
      String pattern, Predicate<String> takesPatternInBraces, Consumer<String> warnings) {
    this.takesPatternInBraces = takesPatternInBraces;
    this.pattern = pattern;
    this.warnings = warnings;
  }

  static List<Piece> parse(
      String pattern, Predicate<String> takesPatternInBraces, Consumer<String> warnings) {
    return new PatternParser(pattern, takesPatternInBraces, warnings).whole();
  }

  private List<Piece> whole() {
    List<Piece> pieces = pieces(0);
    if (at < pattern.length()) {
      throw mistake(
          "this \")\" closes no group; write \\) for a parenthesis, or \\\\) inside double quotes");
    }
    return pieces;
  }

  private List<Piece> pieces(int nesting) {
    List<Piece> pieces = new ArrayList<>();
    while (at < pattern.length() && !sees(')')) {
      if (!sees('%')) {
        pieces.add(text());
        continue;
      }
      Piece.Word word = word(nesting);
      pieces.add(word);
      if (!word.options().isEmpty()
          && FURTHER_OPTION.matcher(pattern).region(at, pattern.length()).lookingAt()) {
        warnings.accept(
            "the second pair of braces after %"
                + word.name()
                + " is printed as text; put all options in the first, with commas between");
      }
      if (word.inner() != null && pattern.charAt(at - 1) == ')' && sees('%')) {
        warnings.accept(
            "as in Logback, a \"%\" straight after \")\" is printed as text; write \"){}%\" to have"
                + " it read");
        pieces.add(new Piece.Text("%"));
        at++;
      }
    }
    return pieces;
  }

  private Piece text() {
    StringBuilder text = new StringBuilder();
    while (at < pattern.length() && !sees(')') && !sees('%')) {
      char c = pattern.charAt(at++);
      if (c != '\\') {
        text.append(c);
      } else if (at < pattern.length()) {
        text.append(escaped(pattern.charAt(at)));
        at++;
      }
    }
    return new Piece.Text(text.toString());
  }

  private String escaped(char c) {
    return switch (c) {
      case '%', '(', ')', '{', '}', '\\' -> String.valueOf(c);
      case 't' -> "\t";
      case 'r' -> "\r";
      case 'n' -> "\n";
      case '_' -> "";
      default -> throw mistake("\\" + c + " is not an escape; write \\\\ for a backslash");
    };
  }

  private Piece.Word word(int nesting) {
    Matcher modifier = MODIFIER.matcher(pattern).region(++at, pattern.length());
    Width width = modifier.lookingAt() ? Width.of(modifier.group(1), modifier.group(2)) : Width.ANY;
    if (modifier.group().matches("-?0\\d.*")) {
      warnings.accept("a width pads with spaces, so its leading 0 is ignored");
    }
    at = modifier.end();
    int start = at;
    if (!sees('(')
        && !(at < pattern.length() && Character.isJavaIdentifierStart(pattern.charAt(at)))) {
      throw mistake(
          "\"%\" needs a word after it, as in %msg or %-5level; write \\% for a per cent sign");
    }
    while (at < pattern.length() && Character.isJavaIdentifierPart(pattern.charAt(at))) {
      at++;
    }
    String name = pattern.substring(start, at);
    boolean asInLog4j = sees('{') && takesPatternInBraces.test(name);
    List<Piece> inner =
        sees('(') ? group(name, nesting) : asInLog4j ? bracedGroup(name, nesting) : null;
    return new Piece.Word(name, width, inner, sees('{') ? options(name, asInLog4j) : List.of());
  }

  private List<Piece> group(String name, int nesting) {
    if (nesting == MAX_NESTING) {
      throw mistake("groups nest more than " + MAX_NESTING + " deep");
    }
    int open = at++;
    List<Piece> inner = pieces(nesting + 1);
    if (!sees(')')) {
      at = open;
      throw mistake("\"%" + name + "(\" is never closed; add \")\"");
    }
    at++;
    return inner;
  }

  /** Log4j 2 has the inner pattern in the first pair of braces: {@code %style{%msg}{red}}. */
  private List<Piece> bracedGroup(String name, int nesting) {
    int end = Options.closingBrace(pattern, at);
    if (end < 0 || nesting == MAX_NESTING) {
      throw mistake("the braces of %" + name + " are never closed, or nest too deeply");
    }
    PatternParser parser =
        new PatternParser(pattern.substring(0, end), takesPatternInBraces, warnings);
    parser.at = at + 1;
    List<Piece> inner = parser.pieces(nesting + 1);
    // There, a parenthesis that closes no group is text.
    while (parser.at++ < end) {
      inner.add(new Piece.Text(")"));
      inner.addAll(parser.pieces(nesting + 1));
    }
    at = end + 1;
    return inner;
  }

  private List<String> options(String name, boolean asInLog4j) {
    Options braced = asInLog4j && name.startsWith("equals") ? Options.twoBraced(pattern, at) : null;
    Options options = braced != null ? braced : Options.list(pattern, at);
    if (options == null) {
      throw mistake(
          "the options of %" + name + " are never closed; add \"}\", or the missing quote");
    }
    at = options.end();
    return options.texts();
  }

  private boolean sees(char c) {
    return at < pattern.length() && pattern.charAt(at) == c;
  }

  private IllegalArgumentException mistake(String message) {
    return new IllegalArgumentException(
        "at character " + Math.min(at + 1, pattern.length()) + " of the pattern, " + message);
  }
}
