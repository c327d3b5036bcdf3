package dev.sluice.internal.pattern;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The options of a word, read from its braces.
 *
 * @param end the position after the closing brace
 */
record Options(List<String> texts, int end) {
  /** Reads a list with commas, from its opening brace; null if it is never closed. */
  static @Nullable Options list(String pattern, int open) {
    List<String> texts = new ArrayList<>();
    int at = open + 1;
    while (at < pattern.length()) {
      char c = pattern.charAt(at);
      int start = at;
      if (c == '}') {
        return new Options(texts, at + 1);
      } else if (c == '\'' || c == '"') {
        at = closingQuote(pattern, start);
        texts.add(pattern.substring(start + 1, at++));
      } else if (" \t\r\n,".indexOf(c) >= 0) {
        at++;
      } else {
        while (at < pattern.length() && ",}".indexOf(pattern.charAt(at)) < 0) {
          at++;
        }
        texts.add(pattern.substring(start, at).trim());
      }
    }
    return null;
  }

  /** Reads Log4j's {@code {text}{replacement}}, each as it stands; null if there are not two. */
  static @Nullable Options twoBraced(String pattern, int open) {
    int first = closingBrace(pattern, open);
    int second = first < 0 ? -1 : closingBrace(pattern, first + 1);
    return second < 0
        ? null
        : new Options(
            List.of(pattern.substring(open + 1, first), pattern.substring(first + 2, second)),
            second + 1);
  }

  /** The brace that closes the one at a position; -1 if none opens there, or none closes it. */
  static int closingBrace(String pattern, int open) {
    if (!pattern.startsWith("{", open)) {
      return -1;
    }
    int depth = 0;
    for (int at = open; at < pattern.length(); at++) {
      depth += pattern.charAt(at) == '{' ? 1 : pattern.charAt(at) == '}' ? -1 : 0;
      if (depth == 0) {
        return at;
      }
    }
    return -1;
  }

  /**
   * A backslash stays in the option, since it is most often part of a regex, but it does protect a
   * quote.
   */
  private static int closingQuote(String pattern, int open) {
    int at = open + 1;
    while (at < pattern.length() && pattern.charAt(at) != pattern.charAt(open)) {
      at += pattern.charAt(at) == '\\' ? 2 : 1;
    }
    return Math.min(at, pattern.length());
  }
}
