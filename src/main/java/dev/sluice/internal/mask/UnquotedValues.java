package dev.sluice.internal.mask;

/**
 * Decides how far the values without quotes reach in one text, by what stands before their keys.
 */
final class UnquotedValues {
  private final DecodedText text;
  private final OpenDelimiters open;
  private final boolean hasLines;

  UnquotedValues(DecodedText text, OpenDelimiters open) {
    this.text = text;
    this.open = open;
    int lastBreak = text.lastPositionOf("\n");
    hasLines = lastBreak >= 0 && text.isPlain(lastBreak, "\n");
  }

  int end(Key key, int afterSign, int start) {
    int before = key.before();
    boolean startsLine = before < 0 ? hasLines : text.isOneOf(before, Syntax.LINE_BREAKS);
    boolean isInQuery = text.isOneOf(key.start() - 1, "?&") && text.at(afterSign - 1) == '=';
    String separators = isInQuery ? BareValue.IN_QUERY : BareValue.IN_TEXT;
    BareValue word = new BareValue(text, open, separators, false);
    int end = withGroup(start, new HeaderValue(text, word).end(key, start));
    if (startsLine && hasLines && text.at(afterSign - 1) == ':' && !open.isInBrackets()) {
      return LineValue.end(key, Math.max(start, end));
    }
    if (startsLine || (open.isInBrackets() && text.isOneOf(before, Syntax.OPENERS + ",;"))) {
      return new BareValue(text, open, separators, true).end(end);
    }
    if (before < 0) {
      return endInList(end, ',');
    }
    return text.isOneOf(before, ",;") ? endInList(end, text.at(before)) : end;
  }

  /** Takes in the rest of {@code Secret [a=1, b=2]} or {@code <a b>}. */
  private int withGroup(int start, int wordEnd) {
    if (text.at(wordEnd) == ' '
        && text.isOneOf(wordEnd + 1, Syntax.OPENERS)
        && Character.isUpperCase(text.at(start))
        && Character.isLowerCase(text.at(start + 1))
        && Syntax.startsPair(text, text.skip(wordEnd + 2, Syntax.BLANKS))) {
      return Syntax.afterBrackets(text, wordEnd + 1);
    }
    if (text.at(start) == '<' && text.at(wordEnd - 1) != '>') {
      for (int at = wordEnd; at < wordEnd + Syntax.MAX_NAME; at++) {
        if (text.at(at) == '>') {
          return at + 1;
        }
      }
    }
    return wordEnd;
  }

  /**
   * Further words are a part of the value if the list goes on after them: {@code a=1;b=c d;e=2}.
   */
  private int endInList(int wordEnd, char separator) {
    int at = wordEnd;
    while (at - wordEnd < Syntax.MAX_NAME && (text.at(at) == ' ' || KeyNames.isPart(text.at(at)))) {
      at++;
    }
    boolean goesOn =
        text.at(at) == separator && Syntax.startsPair(text, text.skip(at + 1, Syntax.SPACES));
    return goesOn ? at : wordEnd;
  }
}
