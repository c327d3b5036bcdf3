package dev.sluice.appender.remote.internal.syslog;

import dev.sluice.internal.text.Fields;
import dev.sluice.spi.KeyValue;
import dev.sluice.spi.LogEvent;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** RFC 5424's element for the chosen MDC entries and the key-values. */
public record StructuredData(String id, Predicate<String> mdcKeys) {
  private static final Pattern ESCAPED = Pattern.compile("[\"\\\\\\]]");

  /** Ids and names stay whole. */
  private static final int LEAST_CHARS = 64;

  /** Cuts the longest values until the element fits, and then leaves the last fields out. */
  String of(LogEvent event, Predicate<String> fits) {
    List<KeyValue> fields = chosenFields(event);
    int chars = Integer.MAX_VALUE;
    while (!fields.isEmpty()) {
      String element = element(fields, chars);
      if (fits.test(element)) {
        return element;
      } else if (chars > LEAST_CHARS) {
        chars = Math.max(LEAST_CHARS, Math.min(chars, element.length()) / 2);
      } else {
        fields = fields.subList(0, fields.size() * 3 / 4);
      }
    }
    return "-";
  }

  private List<KeyValue> chosenFields(LogEvent event) {
    List<KeyValue> all = Fields.of(event);
    List<KeyValue> mdc = all.subList(0, all.size() - event.keyValues().size());
    return Stream.concat(
            mdc.stream().filter(entry -> mdcKeys.test(entry.key())), event.keyValues().stream())
        .toList();
  }

  private String element(List<KeyValue> fields, int chars) {
    return fields.stream()
        .map(field -> " " + Rfc5424Framing.name(field.key()) + "=\"" + value(field, chars) + "\"")
        .collect(Collectors.joining("", "[" + id, "]"));
  }

  private static String value(KeyValue field, int chars) {
    String text = String.valueOf(field.value());
    if (text.length() > chars) {
      int end = Character.isHighSurrogate(text.charAt(chars - 1)) ? chars - 1 : chars;
      text = text.substring(0, end) + SyslogRecordWriter.CUT;
    }
    return ESCAPED.matcher(text).replaceAll("\\\\$0");
  }
}
