package dev.sluice.layout.text;

import com.fasterxml.jackson.annotation.JsonClassDescription;
import com.fasterxml.jackson.annotation.JsonTypeName;
import dev.sluice.internal.event.Markers;
import dev.sluice.internal.line.Timestamps;
import dev.sluice.internal.text.DateFormats;
import dev.sluice.internal.text.Fields;
import dev.sluice.internal.text.JsonText;
import dev.sluice.internal.text.TraceWriter;
import dev.sluice.internal.text.UniqueKeys;
import dev.sluice.spi.BuildContext;
import dev.sluice.spi.KeyValue;
import dev.sluice.spi.Layout;
import dev.sluice.spi.LayoutFactory;
import dev.sluice.spi.LogEvent;
import dev.sluice.spi.Utf8Buffer;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The {@code logfmt} layout. */
@JsonTypeName("logfmt")
@JsonClassDescription(
    "One line of `key=value` pairs: time, level, logger, thread, msg, the MDC, the key-values, and"
        + " error.")
public final class LogfmtLayoutFactory implements LayoutFactory {
  private static final Set<String> OWN_KEYS =
      Set.of("time", "level", "logger", "thread", "msg", "marker", "error");
  private static final Pattern NOT_IN_KEY = Pattern.compile("[^\\p{L}\\p{N}_./@-]");

  @Override
  public Layout build(BuildContext context) {
    Timestamps time = new Timestamps(DateFormats.ISO_MILLIS.withZone(context.timeZone()));
    return (event, out) -> {
      time.append(event, out.append("time="));
      pair("level", event.level().name().toLowerCase(Locale.ROOT), out);
      pair("logger", event.loggerName(), out);
      pair("thread", event.threadName(), out);
      pair("msg", event.message(), out);
      appendOptional(event, out);
      out.append(System.lineSeparator());
    };
  }

  private static void appendOptional(LogEvent event, Utf8Buffer out) {
    if (!event.markers().isEmpty()) {
      pair(
          "marker",
          event.markers().stream().map(Markers::name).collect(Collectors.joining(",")),
          out);
    }
    UniqueKeys used = new UniqueKeys(OWN_KEYS);
    for (KeyValue field : Fields.of(event)) {
      String key = field.key().isEmpty() ? "_" : NOT_IN_KEY.matcher(field.key()).replaceAll("_");
      pair(used.claim(key), String.valueOf(field.value()), out);
    }
    if (event.thrown() != null) {
      int start = out.length();
      TraceWriter.PLAIN.append(event, out);
      pair("error", out.takeFrom(start).stripTrailing(), out);
    }
  }

  /** A value is quoted, with JSON's escapes, unless it is one plain word. */
  private static void pair(String key, String value, Utf8Buffer out) {
    out.append(' ').append(key).append('=');
    if (value.isEmpty()
        || value
            .chars()
            .anyMatch(c -> c <= ' ' || c == '=' || c == '"' || c == '\\' || c >= 0x7F)) {
      JsonText.appendString(value, out);
    } else {
      out.append(value);
    }
  }
}
