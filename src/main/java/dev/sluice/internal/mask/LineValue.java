package dev.sluice.internal.mask;

/** Finds the end of a value that has lines to itself, as in YAML or a dump of HTTP headers. */
final class LineValue {
  private LineValue() {}

  /** The end of the line, or of the last that follows as a list item or with a deeper indent. */
  static int end(Key key, int from) {
    DecodedText text = key.text();
    int indent = key.start() - key.before() - 1;
    int end = lineEnd(text, from);
    while (true) {
      int line = text.skip(end, Syntax.LINE_BREAKS);
      int content = text.skip(line, Syntax.SPACES);
      boolean isItem = content - line == indent && text.has(content, "- ");
      if (line == end || (content - line <= indent && !isItem)) {
        return end;
      }
      end = lineEnd(text, content);
    }
  }

  private static int lineEnd(DecodedText text, int from) {
    int at = from;
    while (at < text.length() && !text.isPlain(at, Syntax.LINE_BREAKS)) {
      at++;
    }
    return at;
  }
}
