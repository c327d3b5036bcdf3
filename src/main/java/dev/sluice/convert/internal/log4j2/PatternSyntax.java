package dev.sluice.convert.internal.log4j2;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Splits a pattern as Log4j does, which makes text of whatever is malformed. */
final class PatternSyntax {
  private static final Pattern MODIFIER = Pattern.compile("%[-0]*+\\d*+(\\.-*+(\\d*+))?");

  private final String pattern;
  private final List<Piece> pieces = new ArrayList<>();
  private final StringBuilder text = new StringBuilder();
  private int at;

  private PatternSyntax(String pattern) {
    this.pattern = pattern;
  }

  /** A word's name is all that could be part of it, and its width is as it was written. */
  static List<Piece> parse(String pattern) {
    PatternSyntax syntax = new PatternSyntax(pattern);
    while (syntax.at < pattern.length()) {
      syntax.next();
    }
    syntax.endText();
    return syntax.pieces;
  }

  /** Replaces backslashes, as Log4j does in the text of a layout's pattern. */
  static String unescaped(String text) {
    StringBuilder out = new StringBuilder();
    int at = 0;
    while (at < text.length()) {
      char c = text.charAt(at++);
      if (c == '\\' && at < text.length()) {
        c = text.charAt(at++);
        int known = "nrtfb".indexOf(c);
        c = known < 0 ? c : "\n\r\t\f\b".charAt(known);
      }
      out.append(c);
    }
    return out.toString();
  }

  private void next() {
    Matcher modifier = MODIFIER.matcher(pattern);
    if (pattern.charAt(at) != '%' || !modifier.region(at, pattern.length()).lookingAt()) {
      text.append(pattern.charAt(at++));
      return;
    } else if (pattern.startsWith("%%", at)) {
      text.append('%');
      at += 2;
      return;
    }
    int start = modifier.end();
    int end = Math.min(start + 1, pattern.length());
    if (start == end || "".equals(modifier.group(2))) {
      text.append(pattern, at, end);
      at = end;
      return;
    }
    if (Character.isUnicodeIdentifierStart(pattern.charAt(start))) {
      while (end < pattern.length() && Character.isUnicodeIdentifierPart(pattern.charAt(end))) {
        end++;
      }
    }
    endText();
    at = end;
    pieces.add(
        new Piece.Word(
            modifier.group().substring(1), pattern.substring(start, end), null, options()));
  }

  private List<String> options() {
    List<String> options = new ArrayList<>();
    int first = at;
    while (pattern.startsWith("{", at)) {
      int begin = ++at;
      int depth = 1;
      for (; depth > 0 && at < pattern.length(); at++) {
        depth += pattern.charAt(at) == '{' ? 1 : pattern.charAt(at) == '}' ? -1 : 0;
      }
      if (depth > 0) {
        int last = pattern.lastIndexOf('}');
        at = last < first ? begin : last + 1;
        break;
      }
      options.add(pattern.substring(begin, at - 1));
    }
    return options;
  }

  private void endText() {
    pieces.addAll(Piece.text(text.toString()));
    text.setLength(0);
  }
}
