package dev.sluice.internal.mask;

/** Finds the value of a key that no {@code =} or {@code :} follows. */
final class ImpliedValues {
  private ImpliedValues() {}

  /** The position before the value, or {@link Key#NO_VALUE}. */
  static int before(Key key) {
    DecodedText text = key.text();
    int inField = inValueField(key);
    if (inField != Key.NO_VALUE) {
      return inField;
    }
    int next = text.skip(key.isQuoted() ? key.end() + 1 : key.end(), Syntax.SPACES + ",");
    if (key.isQuoted()) {
      // ("key", "x"), ["--key", "x"], or a part of a multipart form.
      boolean isTuple =
          (text.at(key.before()) == '(' || text.has(key.start(), "--"))
              && text.at(key.end() + 1) == ',';
      return isTuple || text.has(next, "\r\n\r\n") ? next : Key.NO_VALUE;
    }
    // --key x
    if (text.at(key.start()) == '-' && next > key.end() && !text.has(next, "--")) {
      return next;
    }
    // KEY 'x', or setKey("x").
    int quote = key.end() + 1;
    boolean isQuoteNext =
        text.isOneOf(key.end(), " (")
            && text.isQuote(quote)
            && !Syntax.canFollowValue(text, quote + 1);
    return isQuoteNext ? quote : Key.NO_VALUE;
  }

  /** As in {@code name="key" value="x"}, perhaps with a {@code type} between them. */
  private static int inValueField(Key key) {
    DecodedText text = key.text();
    String between = Syntax.BLANKS + Syntax.QUOTES + ",";
    int next = text.skip(key.end(), between);
    if (text.has(next, "type")) {
      int type = text.skip(next + "type".length(), between + "=:");
      next = text.skip(Syntax.nameEnd(text, type), between);
    }
    return text.has(next, "value")
        ? new Key(text, next, text.skip(next + "value".length(), "s")).afterSign()
        : Key.NO_VALUE;
  }

  /**
   * The position of the content in {@code <entry key="key">x</entry>} or {@code
   * <name>key</name><value>x</value>}, or {@link Key#NO_VALUE}.
   */
  static int inElement(Key key) {
    DecodedText text = key.text();
    if (key.isQuoted() && text.at(key.end() + 1) == '>') {
      return key.end() + 2;
    }
    if (!text.has(key.end(), "</")) {
      return Key.NO_VALUE;
    }
    int tag = text.skip(Syntax.nameEnd(text, key.end() + 2) + 1, Syntax.BLANKS);
    int tagEnd = Syntax.nameEnd(text, tag + 1);
    boolean isValue = text.at(tag) == '<' && text.has(tagEnd - "value".length(), "value>");
    return isValue ? tagEnd + 1 : Key.NO_VALUE;
  }
}
