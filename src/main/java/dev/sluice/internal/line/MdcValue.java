package dev.sluice.internal.line;

import dev.sluice.spi.LogEvent;
import dev.sluice.spi.PatternConverter;
import dev.sluice.spi.Utf8Buffer;

/** The value of one key of the MDC, or the text for an absent one. */
public record MdcValue(String key, String absent) implements PatternConverter {
  /** Interns the key, so that it is the very string that code puts, and compares at once. */
  public MdcValue {
    key = key.intern();
  }

  @Override
  public void append(LogEvent event, Utf8Buffer out) {
    String value = event.mdc().get(key);
    out.append(value == null ? absent : value);
  }
}
