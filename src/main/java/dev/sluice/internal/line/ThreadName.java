package dev.sluice.internal.line;

import dev.sluice.internal.event.LiveEvent;
import dev.sluice.internal.text.JsonText;
import dev.sluice.spi.LogEvent;
import dev.sluice.spi.PatternConverter;
import dev.sluice.spi.Utf8Buffer;

/** The thread's name; with {@code json}, escaped for the inside of a string. */
public record ThreadName(boolean json) implements PatternConverter {
  @Override
  public void append(LogEvent event, Utf8Buffer out) {
    int start = out.length();
    if (event instanceof LiveEvent live) {
      live.encodedThreadName().appendTo(out);
    } else {
      out.append(event.threadName());
    }
    if (json) {
      JsonText.escapeFrom(start, out);
    }
  }
}
