package dev.sluice.internal.line;

import dev.sluice.spi.LogEvent;
import dev.sluice.spi.PatternConverter;
import dev.sluice.spi.Utf8Buffer;

/**
 * A step that is taken only if the event has some part, so that an absent one costs a single test.
 */
public record IfPresent(Part part, PatternConverter converter) implements PatternConverter {
  /** What an event may lack. */
  public enum Part {
    THROWN,
    MARKERS,
    MDC,
    KEY_VALUES
  }

  @Override
  public void append(LogEvent event, Utf8Buffer out) {
    if (isPresent(event)) {
      converter.append(event, out);
    }
  }

  private boolean isPresent(LogEvent event) {
    if (part == Part.THROWN) {
      return event.thrown() != null;
    }
    if (part == Part.MDC) {
      return !event.mdc().isEmpty();
    }
    return part == Part.MARKERS ? !event.markers().isEmpty() : !event.keyValues().isEmpty();
  }
}
