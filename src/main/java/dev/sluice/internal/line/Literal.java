package dev.sluice.internal.line;

import dev.sluice.internal.text.Encoded;
import dev.sluice.spi.LogEvent;
import dev.sluice.spi.PatternConverter;
import dev.sluice.spi.Utf8Buffer;

/** Constant text. */
public final class Literal implements PatternConverter {
  private final String text;
  private final Encoded bytes;

  /** Encodes the text ahead. */
  public Literal(String text) {
    this.text = text;
    bytes = Encoded.of(text);
  }

  String text() {
    return text;
  }

  @Override
  public void append(LogEvent event, Utf8Buffer out) {
    bytes.appendTo(out);
  }
}
