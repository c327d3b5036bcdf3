package dev.sluice.spi;

/** Turns an event into text. Many threads call it at once, each on its own event. */
@FunctionalInterface
public interface Layout {
  /** Appends the event, with its line ending if it has one. */
  void encode(LogEvent event, Utf8Buffer out);

  /**
   * What each new file begins with, such as the head of a page. Other destinations do not get it.
   */
  default String header() {
    return "";
  }

  /**
   * What kind of text an event becomes: {@code application/json} for one JSON object, {@code
   * application/gelf+json} for a GELF message, {@code text/html}, {@code application/xml} or the
   * like.
   */
  default String mediaType() {
    return "text/plain";
  }
}
