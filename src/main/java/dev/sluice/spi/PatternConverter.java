package dev.sluice.spi;

/** Writes one word of a log pattern. Many threads call it at once. */
@FunctionalInterface
public interface PatternConverter {
  /** Appends the word's value for this event. The engine applies width and cut modifiers. */
  void append(LogEvent event, Utf8Buffer out);
}
