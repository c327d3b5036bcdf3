package dev.sluice.internal.status;

import dev.sluice.spi.DestinationDownException;
import dev.sluice.spi.RefusedException;
import dev.sluice.spi.Status;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.util.Locale;

/** The text of an entry in the status log. */
final class StatusLine {
  private static final DateTimeFormatter TIME =
      new DateTimeFormatterBuilder().appendInstant(3).toFormatter(Locale.ROOT);

  private StatusLine() {}

  /** The time ends the first line, since people search for what the line begins with. */
  static String of(Status status, long epochMillis, boolean withTrace) {
    String text = withoutTime(status, withTrace);
    int end = text.lines().findFirst().orElse("").length();
    return text.substring(0, end)
        + " ["
        + TIME.format(Instant.ofEpochMilli(epochMillis))
        + "]"
        + text.substring(end);
  }

  private static String withoutTime(Status status, boolean withTrace) {
    StringWriter text = new StringWriter();
    text.append("sluice " + status.level() + " " + status.source() + ": " + status.message());
    Throwable cause = status.cause();
    try {
      if (cause != null && withTrace) {
        cause.printStackTrace(new PrintWriter(text.append(System.lineSeparator())));
      } else if (cause != null) {
        text.append(
            ": "
                + (cause instanceof DestinationDownException || cause instanceof RefusedException
                    ? cause.getMessage()
                    : cause));
      }
    } catch (Throwable unreadable) {
      text.append(" (its exception cannot be read)");
    }
    return text.toString().stripTrailing();
  }
}
