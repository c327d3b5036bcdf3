package dev.sluice.internal.mask;

import java.util.Arrays;

/**
 * A text as a row of {@link Symbol}s, so that one scanner reads JSON whether it stands alone, in a
 * string, in a URL or in XML. Positions count symbols; offsets count the original's characters.
 */
final class DecodedText {
  private final char[] values;
  private final byte[] percents;
  private final byte[] entities;
  private final int[] backslashes;
  private final int[] offsets;
  private final int length;
  private int percentDepth = Integer.MAX_VALUE;

  DecodedText(String text) {
    values = new char[text.length()];
    percents = new byte[text.length() + 1];
    entities = new byte[text.length() + 1];
    backslashes = new int[text.length() + 1];
    offsets = new int[text.length() + 1];
    int count = 0;
    while (offsets[count] < text.length()) {
      Symbol symbol = Symbol.at(text, offsets[count]);
      values[count] = symbol.value();
      percents[count] = (byte) symbol.percents();
      entities[count] = (byte) symbol.entities();
      backslashes[count] = symbol.backslashes();
      offsets[++count] = symbol.end();
    }
    length = count;
  }

  /**
   * Makes opaque all that is percent-encoded more often than this: a {@code %26} ends a value after
   * {@code password%3D}, but is a part of one after {@code password=}.
   */
  void decodePercents(int depth) {
    percentDepth = depth;
  }

  int length() {
    return length;
  }

  /** The symbol at any position, even outside the text. */
  char at(int position) {
    if (position < 0 || position >= length) {
      return Symbol.NONE;
    }
    if (percents[position] > percentDepth) {
      return Symbol.OPAQUE;
    }
    boolean isEncodedSpace = values[position] == '+' && percents[position] < percentDepth;
    return isEncodedSpace ? ' ' : values[position];
  }

  int percents(int position) {
    return percents[Math.min(position, length)];
  }

  int entities(int position) {
    return entities[Math.min(position, length)];
  }

  /** Whether two symbols are the same, in the same encoding. */
  boolean isSame(int one, int other) {
    return at(one) == at(other)
        && percents(one) == percents(other)
        && entities(one) == entities(other);
  }

  int backslashes(int position) {
    return backslashes[Math.min(position, length)];
  }

  int offset(int position) {
    return offsets[Math.min(position, length)];
  }

  /** The position of the first symbol that begins at or after an offset. */
  int position(int offset) {
    int found = Arrays.binarySearch(offsets, 0, length + 1, offset);
    return found < 0 ? -found - 1 : found;
  }

  boolean isOneOf(int position, String symbols) {
    return symbols.indexOf(at(position)) >= 0;
  }

  boolean isQuote(int position) {
    return Symbol.isQuote(at(position));
  }

  boolean isLetterOrDigit(int position) {
    return Character.isLetterOrDigit(at(position));
  }

  /**
   * Whether it is one of these, and no escape such as {@code \n}, which may be a part of a secret.
   */
  boolean isPlain(int position, String symbols) {
    return isOneOf(position, symbols)
        && backslashes(position) == 0
        && (percents(position) == 0 || at(position) == ' ');
  }

  /** Whether this word, given in lower case, stands at a position in any case. */
  boolean has(int position, String word) {
    for (int i = 0; i < word.length(); i++) {
      if (Character.toLowerCase(at(position + i)) != word.charAt(i)) {
        return false;
      }
    }
    return true;
  }

  /** The first position from this one that has none of the symbols. */
  int skip(int from, String symbols) {
    int position = from;
    while (isOneOf(position, symbols)) {
      position++;
    }
    return position;
  }

  /** The last position of a word, or -1. */
  int lastPositionOf(String word) {
    int position = length - 1;
    while (position >= 0 && !has(position, word)) {
      position--;
    }
    return position;
  }
}
