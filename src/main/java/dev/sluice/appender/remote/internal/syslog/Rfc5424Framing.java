package dev.sluice.appender.remote.internal.syslog;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.appender.remote.internal.RecordParts;
import dev.sluice.internal.text.DateFormats;
import dev.sluice.internal.text.Fields;
import dev.sluice.internal.text.HostName;
import dev.sluice.spi.AppenderSetup;
import dev.sluice.spi.LogEvent;
import dev.sluice.spi.Utf8Buffer;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** One record for each event, with the MDC and key-values as structured data. */
public final class Rfc5424Framing implements AppenderSetup.Framing {
  private static final Pattern NOT_IN_NAME = Pattern.compile("[^!-~]|[=\\]\"]");
  private static final Pattern ESCAPED = Pattern.compile("[\"\\\\\\]]");

  private final SyslogRecordWriter records;
  private final DateTimeFormatter time;
  private final String origin;
  private final String dataId;

  public Rfc5424Framing(SyslogRecordWriter records, String appName, String dataId, ZoneId zone) {
    this.records = records;
    this.dataId = dataId;
    time = DateFormats.ISO_MILLIS.withZone(zone);
    origin =
        " "
            + token(HostName.get(), 255)
            + " "
            + token(appName, 48)
            + " "
            + ProcessHandle.current().pid()
            + " ";
  }

  /** Cuts and cleans a text so that it is valid as an id or a parameter's name. */
  public static String name(String text) {
    return token(text, 32);
  }

  private static String token(String text, int most) {
    return text.isEmpty()
        ? "-"
        : NOT_IN_NAME.matcher(text.substring(0, Math.min(most, text.length()))).replaceAll("_");
  }

  @Override
  public boolean frame(LogEvent event, Utf8Buffer line) {
    String messageId = event.markers().isEmpty() ? "-" : name(event.markers().get(0).getName());
    String data =
        Fields.of(event).stream()
            .map(
                field ->
                    " "
                        + name(field.key())
                        + "=\""
                        + ESCAPED.matcher(String.valueOf(field.value())).replaceAll("\\\\$0")
                        + "\"")
            .collect(Collectors.joining());
    String text = new String(RecordParts.takeLine(line), UTF_8);
    records.add(
        records.priority(event)
            + "1 "
            + time.format(event.instant())
            + origin
            + messageId
            + (data.isEmpty() ? " - " : " [" + dataId + data + "] ")
            + text,
        line);
    return true;
  }
}
