package dev.sluice.layout.markup;

import dev.sluice.internal.text.TraceWriter;
import dev.sluice.spi.LogEvent;
import dev.sluice.spi.Utf8Buffer;

/** Writes text into XML or HTML, where it stays text, in an element or in a quoted attribute. */
final class Markup {
  private Markup() {}

  /**
   * Line breaks become references too, so that an event is one line. What XML cannot hold becomes
   * U+FFFD.
   */
  static Utf8Buffer text(String text, Utf8Buffer out) {
    int from = 0;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c < ' ' || c >= 0xFFFE || "<>&\"'".indexOf(c) >= 0) {
        out.append(text, from, i);
        from = i + 1;
        out.append(
            switch (c) {
              case '<' -> "&lt;";
              case '>' -> "&gt;";
              case '&' -> "&amp;";
              case '"', '\'', '\n', '\r', '\t' -> "&#" + (int) c + ";";
              default -> "\uFFFD";
            });
      }
    }
    return out.append(text, from, text.length());
  }

  /** The event's stack trace, as text. */
  static Utf8Buffer trace(LogEvent event, Utf8Buffer out) {
    int start = out.length();
    TraceWriter.PLAIN.append(event, out);
    return text(out.takeFrom(start), out);
  }
}
