package dev.sluice.internal.line;

import dev.sluice.internal.text.JsonText;
import dev.sluice.spi.LogEvent;
import dev.sluice.spi.PatternConverter;
import dev.sluice.spi.Utf8Buffer;

/** The message; with {@code json}, escaped for the inside of a string. */
public record MessageText(boolean json) implements PatternConverter {
  @Override
  public void append(LogEvent event, Utf8Buffer out) {
    int start = out.length();
    event.appendMessage(out);
    if (json) {
      JsonText.escapeFrom(start, out);
    }
  }
}
