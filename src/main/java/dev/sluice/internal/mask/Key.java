package dev.sluice.internal.mask;

/**
 * A key in a text, and what stands round it.
 *
 * @param start the position of its first symbol, which may be well before the configured name
 * @param end the position after its name
 */
record Key(DecodedText text, int start, int end) {
  static final int NO_VALUE = -1;

  static Key endingAt(DecodedText text, int end) {
    int start = end;
    while (end - start < Syntax.MAX_NAME && KeyNames.isPart(text.at(start - 1))) {
      start--;
    }
    return new Key(text, start, end);
  }

  boolean endsIn(String word) {
    return text.has(end - word.length(), word);
  }

  boolean isQuoted() {
    return text.isQuote(end);
  }

  /** The position of what precedes it, but for spaces and its quote. */
  int before() {
    int at = text.isQuote(start - 1) && isQuoted() ? start - 2 : start - 1;
    while (text.isOneOf(at, Syntax.SPACES)) {
      at--;
    }
    return at;
  }

  /** The position after the sign in {@code key=}, {@code "key":} or {@code key[0] =>}, if any. */
  int afterSign() {
    int at = end;
    while (text.isOneOf(at, Syntax.QUOTES + "]") || isIndex(at)) {
      at = isIndex(at) ? text.skip(at + 1, "0123456789") : at + 1;
    }
    at = text.skip(at, isQuoted() ? Syntax.BLANKS : Syntax.SPACES);
    if (text.has(at, "=>") || text.has(at, "->") || text.has(at, ":= ") || text.has(at, "== ")) {
      return at + 2;
    }
    return text.isOneOf(at, "=:") || text.has(at - 1, "->") ? at + 1 : NO_VALUE;
  }

  private boolean isIndex(int at) {
    return text.at(at) == '[' && text.at(text.skip(at + 1, "0123456789")) == ']';
  }
}
