package dev.sluice.internal.mask;

import org.jspecify.annotations.Nullable;

/**
 * An XML element, from its {@code <} to the end of its name.
 *
 * @param open the position of the {@code <}
 */
record XmlElement(DecodedText text, int open, int nameEnd) {
  /** The element that a key is the name of, with any prefix; or null. */
  static @Nullable XmlElement named(Key key) {
    DecodedText text = key.text();
    int start = key.start();
    if (text.at(start - 1) == ':') {
      start = Key.endingAt(text, start - 1).start();
    }
    return text.at(start - 1) == '<' && text.isOneOf(key.end(), Syntax.BLANKS + ">")
        ? new XmlElement(text, start - 1, key.end())
        : null;
  }

  /** The element whose {@code <} is at a position. */
  static XmlElement at(DecodedText text, int open) {
    int end = Syntax.nameEnd(text, open + 1);
    return new XmlElement(text, open, text.at(end) == ':' ? Syntax.nameEnd(text, end + 1) : end);
  }

  /** The position after the closing tag, which may be beyond the text. */
  int end() {
    return contentEnd(nameEnd) + "</>".length() + nameEnd - open - 1;
  }

  /** The position of the closing tag, or the end of the text. */
  int contentEnd(int from) {
    int depth = 1;
    int at = from;
    for (; at < text.length(); at++) {
      if (!text.isSame(at, open)) {
        continue;
      }
      if (text.has(at, "<![cdata[")) {
        while (at < text.length() && !text.has(at, "]]>")) {
          at++;
        }
      } else if (hasName(at + 1)) {
        depth++;
      } else if (text.at(at + 1) == '/' && hasName(at + 2) && --depth == 0) {
        return at;
      }
    }
    return text.length();
  }

  private boolean hasName(int at) {
    int length = nameEnd - open - 1;
    for (int i = 0; i < length; i++) {
      if (Character.toLowerCase(text.at(at + i)) != Character.toLowerCase(text.at(open + 1 + i))) {
        return false;
      }
    }
    return text.isOneOf(at + length, Syntax.BLANKS + ">");
  }
}
