package dev.sluice.internal.event;

import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Date;
import java.util.List;
import java.util.Locale;

/**
 * Where Log4j 2 fills a format otherwise than SLF4J. A backslash escapes another and a placeholder
 * wherever it stands, unless there is no placeholder at all. A last exception is an argument if a
 * placeholder is left for it, and a {@link Date} is written as in ISO 8601.
 */
final class Log4jFormat {
  private Log4jFormat() {}

  /** The texts between the placeholders, without their escapes. */
  static List<String> split(String format) {
    List<String> texts = new ArrayList<>();
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < format.length(); i++) {
      if (format.startsWith("{}", i)) {
        texts.add(text.toString());
        text.setLength(0);
        i++;
      } else {
        boolean escapes = format.startsWith("\\\\", i) || format.startsWith("\\{}", i);
        text.append(format.charAt(escapes ? ++i : i));
      }
    }
    texts.add(texts.isEmpty() ? format : text.toString());
    return texts;
  }

  @SuppressWarnings("JavaUtilDate") // java.sql's dates refuse toInstant.
  static String text(Date date) {
    return DateTimeFormatter.ofPattern("yyyy-MM-dd'T'HH:mm:ss.SSSZ", Locale.ROOT)
        .format(Instant.ofEpochMilli(date.getTime()).atZone(ZoneId.systemDefault()));
  }
}
