package dev.sluice.internal.line;

import dev.sluice.spi.LogEvent;
import dev.sluice.spi.PatternConverter;
import dev.sluice.spi.Utf8Buffer;

/** Marks a converter that can be part of a {@link Recurring}. */
public record RecurringPart(PatternConverter converter) implements PatternConverter {
  @Override
  public void append(LogEvent event, Utf8Buffer out) {
    converter.append(event, out);
  }
}
