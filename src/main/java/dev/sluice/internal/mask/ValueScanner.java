package dev.sluice.internal.mask;

/** Hides the values that follow the keys in one text, whatever their shapes. */
final class ValueScanner {
  /** The end of a bare value may itself be a key, as in {@code bad token: password: x}. */
  private static final int REREAD = 32;

  private final DecodedText text;
  private final Spans secrets;
  private final OpenDelimiters open;
  private final UnquotedValues unquoted;
  private final int lastClosingTag;
  private String replacement = "";

  ValueScanner(DecodedText text, Spans secrets) {
    this.text = text;
    this.secrets = secrets;
    open = new OpenDelimiters(text);
    unquoted = new UnquotedValues(text, open);
    lastClosingTag = text.lastPositionOf("</");
  }

  /** Takes the offset at which a key ends, and returns the one from which to seek the next. */
  int hideValueAfter(int keyEnd, String replacement) {
    this.replacement = replacement;
    text.decodePercents(Integer.MAX_VALUE);
    return text.offset(hideValueOf(Key.endingAt(text, text.position(keyEnd))));
  }

  private int hideValueOf(Key key) {
    int afterSign = key.afterSign();
    if (afterSign == Key.NO_VALUE) {
      XmlElement element = XmlElement.named(key);
      if (element != null) {
        return hideElement(element);
      }
      int content = ImpliedValues.inElement(key);
      if (content != Key.NO_VALUE && lastClosingTag >= content) {
        return hideToClosingTag(content);
      }
      afterSign = ImpliedValues.before(key);
    }
    return afterSign == Key.NO_VALUE ? key.end() : hideValue(key, afterSign);
  }

  private int hideValue(Key key, int afterSign) {
    open.readTo(afterSign);
    text.decodePercents(
        Math.max(text.percents(afterSign - 1), key.isQuoted() ? text.percents(key.end()) : 0));
    int start = text.skip(afterSign, Syntax.BLANKS);
    if (Syntax.isStringPrefix(text, start)) {
      return hideQuoted(start + 1);
    }
    if (text.isQuote(start)) {
      return !key.isQuoted() && endsEnclosingString(start) ? start : hideQuotedList(key, start);
    }
    boolean isElement =
        text.at(start) == '<' && text.isLetterOrDigit(start + 1) && lastClosingTag > start;
    int end = isElement ? XmlElement.at(text, start).end() : unquoted.end(key, afterSign, start);
    hide(start, end);
    return text.isOneOf(end - 1, Syntax.CLOSERS) ? end : Math.max(start, end - REREAD);
  }

  /** As in <code>{"url":"/in?password=","user":"ann"}</code>. */
  private boolean endsEnclosingString(int quote) {
    return open.isClosedBy(quote)
        && (open.isClosedBy(quote + 1)
            || (text.at(quote + 1) == ',' && Syntax.startsPair(text, quote + 2)));
  }

  /** Spring writes a header that has several values as {@code [Key:"a", "b"]}. */
  private int hideQuotedList(Key key, int quote) {
    int close = hideQuoted(quote);
    while (text.at(key.end()) == ':'
        && open.isInBrackets()
        && text.has(close + 1, ", ")
        && text.isSame(quote, close + 3)
        && !Syntax.startsPair(text, close + 3)) {
      open.readTo(close + 1);
      close = hideQuoted(close + 3);
    }
    return close;
  }

  /** Leaves the quotes in place, so that JSON stays JSON. */
  private int hideQuoted(int quote) {
    int close = Syntax.closingQuote(text, quote);
    int ownBackslashes = Math.max(0, text.backslashes(close) - text.backslashes(quote));
    int backslashWidth = 1 + 2 * text.percents(close);
    int end =
        Math.min(text.offset(close) + ownBackslashes * backslashWidth, text.offset(close + 1));
    secrets.hide(text.offset(quote + 1), end, replacement);
    open.readTo(quote + 1);
    open.skipTo(close);
    return close;
  }

  /** Hides an element's content and the values of its attributes. */
  private int hideElement(XmlElement element) {
    text.decodePercents(text.percents(element.open()));
    int hidden = element.nameEnd();
    int at = hidden;
    for (; at < text.length() && !text.isOneOf(at, "<>"); at++) {
      if (text.isQuote(at)) {
        hidden = hideQuoted(at);
        at = hidden;
      }
    }
    // As in "login <password> [options]" and "a List<Token> of them".
    boolean isProse = text.isOneOf(at + 1, " ,.)>") && lastClosingTag < at;
    if (text.at(at) != '>' || text.at(at - 1) == '/' || isProse) {
      return hidden;
    }
    return hide(at + 1, element.contentEnd(at + 1));
  }

  private int hideToClosingTag(int start) {
    int content = text.skip(start, Syntax.BLANKS);
    int end = content;
    while (end < text.length() && !text.has(end, "</")) {
      end++;
    }
    return hide(content, end);
  }

  private int hide(int start, int end) {
    if (text.offset(end) > text.offset(start)) {
      secrets.hide(text.offset(start), text.offset(end), replacement);
      open.skipTo(end);
    }
    return end;
  }
}
