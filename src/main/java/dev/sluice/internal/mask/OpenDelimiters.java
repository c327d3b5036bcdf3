package dev.sluice.internal.mask;

/** The brackets and quotes that are open at a point of a text. The point only moves forward. */
final class OpenDelimiters {
  private static final int QUOTE_DEPTHS = 16;

  private final DecodedText text;
  private final int[] brackets = new int[Syntax.OPENERS.length()];
  private final boolean[] quotes = new boolean[Syntax.QUOTES.length() * QUOTE_DEPTHS];
  private int position;

  OpenDelimiters(DecodedText text) {
    this.text = text;
  }

  void readTo(int end) {
    for (; position < end; position++) {
      int opener = Syntax.OPENERS.indexOf(text.at(position));
      int closer = Syntax.CLOSERS.indexOf(text.at(position));
      if (opener >= 0) {
        brackets[opener]++;
      } else if (closer >= 0) {
        brackets[closer] = Math.max(0, brackets[closer] - 1);
      } else if (text.isQuote(position) && !isApostrophe(position)) {
        quotes[kindOfQuote(position)] ^= true;
      }
    }
  }

  /** Passes over a secret, whose brackets and quotes mean nothing. */
  void skipTo(int end) {
    position = Math.max(position, end);
  }

  boolean isInBrackets() {
    return brackets[0] + brackets[1] + brackets[2] > 0;
  }

  /** Whether the symbol at a later position would close one of them. */
  boolean isClosedBy(int at) {
    int closer = Syntax.CLOSERS.indexOf(text.at(at));
    return closer >= 0 ? brackets[closer] > 0 : text.isQuote(at) && quotes[kindOfQuote(at)];
  }

  private boolean isApostrophe(int at) {
    return text.isLetterOrDigit(at - 1) && text.isLetterOrDigit(at + 1);
  }

  /** A double quote within n strings has 2^n - 1 backslashes, after any that are the text's own. */
  private int kindOfQuote(int at) {
    int depth =
        Integer.numberOfTrailingZeros(~text.backslashes(at))
            + text.percents(at)
            + text.entities(at);
    return Syntax.QUOTES.indexOf(text.at(at)) * QUOTE_DEPTHS + Math.min(depth, QUOTE_DEPTHS - 1);
  }
}
