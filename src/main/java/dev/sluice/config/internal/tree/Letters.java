package dev.sluice.config.internal.tree;

import java.util.BitSet;
import java.util.regex.Pattern;

/**
 * A text's ASCII letters and digits, in lower case. They are what stays the same when a library
 * quotes, escapes or percent-encodes it.
 */
final class Letters {
  /**
   * Four digits as in Java and JSON, a backslash and its letter, a byte of a URL, an XML entity.
   */
  private static final Pattern ESCAPE =
      Pattern.compile(
          "\\\\u\\p{XDigit}{4}|\\\\[\\\\n"
              + "rtbf]|%(?![46][1-9a-fA-F]|[57][0-9aA]|3\\d)\\p{XDigit}{2}|&#?\\w{2,6};");

  final String text;
  private final int[] positions;

  private Letters(String original) {
    StringBuilder letters = new StringBuilder();
    positions = new int[original.length()];
    for (int i = 0; i < original.length(); i++) {
      char c = original.charAt(i);
      if (c < 0x80 && Character.isLetterOrDigit(c)) {
        positions[letters.length()] = i;
        letters.append(Character.toLowerCase(c));
      }
    }
    text = letters.toString();
  }

  static Letters of(String original) {
    return new Letters(original);
  }

  /** The text with spaces in the place of its escapes, whose own letters would hide a match. */
  static String withoutEscapes(String original) {
    return ESCAPE.matcher(original).replaceAll(escape -> " ".repeat(escape.group().length()));
  }

  /** Marks where some of these letters stand in the original. */
  void mark(int from, int count, BitSet marks) {
    marks.set(positions[from], positions[from + count - 1] + 1);
  }
}
