package dev.sluice.internal.mask;

/** What the text forms of values have in common: quotes, brackets and pairs. */
final class Syntax {
  static final String SPACES = " \t";
  static final String LINE_BREAKS = "\r\n";
  static final String BLANKS = SPACES + LINE_BREAKS;
  static final String QUOTES = "\"'`";
  static final String OPENERS = "([{";
  static final String CLOSERS = ")]}";

  /** Bounds each look ahead or back, which keeps a scan linear. */
  static final int MAX_NAME = 128;

  private static final String AFTER_VALUE =
      BLANKS + QUOTES + CLOSERS + ",;:.&|<>/?=\\" + Symbol.NONE;

  private Syntax() {}

  /** Whether a quote or bracket just before this position looks like the end of something. */
  static boolean canFollowValue(DecodedText text, int position) {
    return text.isOneOf(position, AFTER_VALUE);
  }

  /** The position of the quote that closes this one, or the end of the text. */
  static int closingQuote(DecodedText text, int open) {
    int escapes = text.backslashes(open);
    if (isTripleQuote(text, open)) {
      int last = open + 3;
      while (last < text.length() && !(text.isSame(open, last) && isTripleQuote(text, last))) {
        last++;
      }
      return Math.min(text.length(), last + 2);
    }
    int at = open + 1;
    for (; at < text.length(); at++) {
      if (!text.isSame(open, at) || !isUnescaped(text, at, escapes)) {
        continue;
      }
      if (text.isSame(open, at + 1) && text.backslashes(at + 1) == escapes) {
        at++; // SQL, CSV and YAML escape a quote by doubling it.
      } else if (canFollowValue(text, at + 1)) {
        return at;
      }
    }
    return text.length();
  }

  private static boolean isTripleQuote(DecodedText text, int at) {
    return text.isSame(at, at + 1)
        && text.isSame(at, at + 2)
        && text.backslashes(at) + text.backslashes(at + 1) + text.backslashes(at + 2) == 0;
  }

  /**
   * Each string round a text doubles its backslashes, and gives a plain double quote one more. A
   * quote with fewer than the opening one had ends such a string, in which the value was cut off.
   */
  private static boolean isUnescaped(DecodedText text, int quote, int escapes) {
    int count = text.backslashes(quote);
    if (text.at(quote) == '"' && text.entities(quote) == 0) {
      return count < escapes || count % (2 * escapes + 2) == escapes;
    }
    // Other quotes do not show how many strings are round them, so any more may be an escape.
    return count == escapes;
  }

  /** The position after the bracket that closes this one, or the end of the text. */
  static int afterBrackets(DecodedText text, int open) {
    char closer = CLOSERS.charAt(OPENERS.indexOf(text.at(open)));
    int depth = 0;
    int at = open;
    for (; at < text.length(); at++) {
      if (text.at(at) == text.at(open)) {
        depth++;
      } else if (text.at(at) == closer && --depth == 0) {
        return at + 1;
      } else if (opensQuote(text, at)) {
        at = closingQuote(text, at);
      }
    }
    return text.length();
  }

  private static boolean opensQuote(DecodedText text, int at) {
    return text.isQuote(at) && (!text.isLetterOrDigit(at - 1) || isStringPrefix(text, at - 1));
  }

  /** Whether this is the letter of Python's {@code b'...'}. */
  static boolean isStringPrefix(DecodedText text, int at) {
    return text.isOneOf(at, "bur") && text.isQuote(at + 1) && !text.isLetterOrDigit(at - 1);
  }

  /** The end of the name that begins here; the same position if none does. */
  static int nameEnd(DecodedText text, int start) {
    int end = start;
    while (end - start < MAX_NAME && (KeyNames.isPart(text.at(end)) || text.isOneOf(end, "$@"))) {
      end++;
    }
    return end;
  }

  /** Whether {@code name=} or {@code name:} begins here, perhaps with the name in quotes. */
  static boolean startsPair(DecodedText text, int at) {
    int start = text.isQuote(at) ? at + 1 : at;
    int end = nameEnd(text, start);
    int sign = text.isQuote(end) ? end + 1 : end;
    return end > start && text.isOneOf(text.at(sign) == ' ' ? sign + 1 : sign, "=:");
  }

  /** Whether {@code name=value} begins here, rather than Base64 with its padding. */
  static boolean startsParameter(DecodedText text, int at) {
    int end = nameEnd(text, at);
    return end > at
        && text.at(end) == '='
        && !text.isOneOf(end + 1, BLANKS + CLOSERS + "=,;" + Symbol.NONE)
        && !(text.isQuote(end + 1) && text.isOneOf(end + 2, CLOSERS + "," + Symbol.NONE));
  }
}
