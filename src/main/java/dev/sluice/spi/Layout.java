package dev.sluice.spi;

/** Turns an event into text. Many threads call it at once, each on its own event. */
@FunctionalInterface
public interface Layout {
  /** Appends the event, with its line ending if it has one. */
  void encode(LogEvent event, Utf8Buffer out);
}
