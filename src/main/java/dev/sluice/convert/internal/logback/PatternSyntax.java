package dev.sluice.convert.internal.logback;

import dev.sluice.convert.internal.block.Variables;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Parses a pattern as Logback does. Throws {@link IllegalArgumentException} for one that Logback
 * cannot read, with the reason.
 */
final class PatternSyntax {
  private static final int MAX_NESTING = 30;
  private static final Pattern WIDTH =
      Pattern.compile("(?:-?[\\d@]++)?(?:\\.-?[\\d@]++)?".replace('@', Variables.PLACEHOLDER));

  private final String pattern;
  private final Consumer<String> slips;
  private int at;

  private PatternSyntax(String pattern, Consumer<String> slips) {
    this.pattern = pattern;
    this.slips = slips;
  }

  static List<Piece> parse(String pattern, Consumer<String> slips) {
    PatternSyntax syntax = new PatternSyntax(pattern, slips);
    List<Piece> pieces = syntax.pieces(0);
    if (syntax.sees(')')) {
      slips.accept("Logback drops the pattern from the \")\" on that closes no group");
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
      if (word.inner() != null && pattern.charAt(at - 1) == ')' && sees('%')) {
        slips.accept("Logback prints a \"%\" straight after \")\" as text");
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
        text.append(escaped(pattern.charAt(at), at > 1 && pattern.charAt(at - 2) == ')'));
        at++;
      }
    }
    return new Piece.Text(text.toString());
  }

  private static String escaped(char c, boolean followsGroup) {
    if ("%()\\".indexOf(c) >= 0 || (followsGroup && "{}".indexOf(c) >= 0)) {
      return String.valueOf(c);
    }
    return switch (c) {
      case 't' -> "\t";
      case 'r' -> "\r";
      case 'n' -> "\n";
      case '_' -> "";
      default -> throw new IllegalArgumentException("a backslash begins no escape");
    };
  }

  private Piece.Word word(int nesting) {
    Matcher found = WIDTH.matcher(pattern).region(at + 1, pattern.length());
    String width = found.lookingAt() ? found.group() : "";
    at += 1 + width.length();
    int start = at;
    while (at < pattern.length() && Character.isJavaIdentifierPart(pattern.charAt(at))) {
      at++;
    }
    String name = pattern.substring(start, at);
    List<Piece> inner = null;
    if (sees('(')) {
      inner = group(nesting);
    } else if (name.isEmpty()) {
      throw new IllegalArgumentException("a \"%\" has no word after it");
    }
    return new Piece.Word(width, name, inner, sees('{') ? options() : List.of());
  }

  private List<Piece> group(int nesting) {
    if (nesting == MAX_NESTING) {
      throw new IllegalArgumentException("its groups nest too deeply");
    }
    at++;
    List<Piece> inner = pieces(nesting + 1);
    if (!sees(')')) {
      throw new IllegalArgumentException("a group is never closed");
    }
    at++;
    return inner;
  }

  private List<String> options() {
    List<String> options = new ArrayList<>();
    for (at++; !sees('}'); ) {
      if (at >= pattern.length()) {
        throw new IllegalArgumentException("a word's options are never closed");
      }
      char first = pattern.charAt(at);
      int start = at++;
      if (first == '\'' || first == '"') {
        while (at < pattern.length() && !sees(first)) {
          at += sees('\\') ? 2 : 1;
        }
        options.add(pattern.substring(start + 1, Math.min(at++, pattern.length())));
      } else if (" \t\r\n,".indexOf(first) < 0) {
        while (at < pattern.length() && !sees(',') && !sees('}')) {
          at++;
        }
        options.add(pattern.substring(start, at).trim());
      }
    }
    at++;
    return options;
  }

  private boolean sees(char c) {
    return at < pattern.length() && pattern.charAt(at) == c;
  }
}
