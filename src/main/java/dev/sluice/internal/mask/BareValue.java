package dev.sluice.internal.mask;

/**
 * Finds the end of a value that is not in quotes. Where punctuation could be a part of the secret,
 * it is taken for one.
 *
 * @param separators those that part it from a next pair
 * @param hasSpaces whether it may have several words, as in the {@code toString} of a record
 */
record BareValue(DecodedText text, OpenDelimiters open, String separators, boolean hasSpaces) {
  static final String IN_QUERY = "&";
  static final String IN_TEXT = ",;&";

  int end(int from) {
    int at = from;
    while (at < text.length() && !isHardEnd(at)) {
      int next;
      if (isGap(at)) {
        next = afterGap(at);
        if (isHardEnd(next) || closesEnclosing(next) || startsNextPair(at, next)) {
          return at;
        }
      } else if (open.isClosedBy(at) && !opensInnerValue(at)) {
        next = Math.max(at + 1, text.skip(at, Syntax.CLOSERS));
        if (Syntax.canFollowValue(text, next)) {
          return at;
        }
      } else if (opensInnerValue(at)) {
        next = Syntax.closingQuote(text, at) + 1;
      } else if (text.isOneOf(at, Syntax.OPENERS) && !isArrayName(at)) {
        next = Syntax.afterBrackets(text, at);
      } else {
        next = at + 1;
      }
      at = next;
    }
    return Math.min(at, text.length());
  }

  private boolean isHardEnd(int at) {
    return at >= text.length()
        || text.isPlain(at, hasSpaces ? Syntax.LINE_BREAKS : Syntax.BLANKS)
        || text.has(at, "</")
        || (text.at(at) == '&' && separators.equals(IN_QUERY));
  }

  /** An escaped blank ends nothing by itself, since a secret may hold a {@code \n}. */
  private boolean isGap(int at) {
    return text.isOneOf(at, Syntax.BLANKS) || text.isOneOf(at, separators);
  }

  private int afterGap(int from) {
    int at = from;
    while (isGap(at) && !isHardEnd(at)) {
      at++;
    }
    return at;
  }

  private boolean closesEnclosing(int at) {
    return open.isClosedBy(at) && Syntax.canFollowValue(text, at + 1);
  }

  private boolean startsNextPair(int gap, int next) {
    boolean onlySpaces = text.skip(gap, Syntax.SPACES) >= next;
    return onlySpaces ? Syntax.startsParameter(text, next) : Syntax.startsPair(text, next);
  }

  /** As in {@code realm="a b"}, and not at the end of {@code "Basic YQ=="}. */
  private boolean opensInnerValue(int at) {
    return text.isQuote(at) && text.isOneOf(at - 1, "=:") && !closesEnclosing(at);
  }

  /** Whether this is the bracket of {@code [C@1b6d3586}, which nothing closes. */
  private boolean isArrayName(int at) {
    return text.at(at) == '[' && text.isOneOf(at + 1, "BC") && text.at(at + 2) == '@';
  }
}
