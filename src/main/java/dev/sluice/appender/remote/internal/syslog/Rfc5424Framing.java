package dev.sluice.appender.remote.internal.syslog;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.appender.remote.internal.RecordParts;
import dev.sluice.internal.text.DateFormats;
import dev.sluice.internal.text.HostName;
import dev.sluice.spi.AppenderSetup;
import dev.sluice.spi.LogEvent;
import dev.sluice.spi.Utf8Buffer;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.function.Function;
import java.util.regex.Pattern;

/** One record for each event, with the MDC and key-values as structured data. */
public final class Rfc5424Framing implements AppenderSetup.Framing {
  private static final Pattern NOT_IN_NAME = Pattern.compile("[^!-~]|[=\\]\"]");

  private final SyslogRecordWriter records;
  private final DateTimeFormatter time;
  private final String origin;
  private final Function<LogEvent, String> messageId;
  private final StructuredData data;

  public Rfc5424Framing(
      SyslogRecordWriter records,
      String appName,
      Function<LogEvent, String> messageId,
      StructuredData data,
      ZoneId zone) {
    this.records = records;
    this.messageId = messageId;
    this.data = data;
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

  /** The message id where the config has none. */
  public static String firstMarker(LogEvent event) {
    return event.markers().isEmpty() ? "" : event.markers().get(0).getName();
  }

  @Override
  public boolean frame(LogEvent event, Utf8Buffer line) {
    String header =
        records.priority(event)
            + "1 "
            + time.format(event.instant())
            + origin
            + name(messageId.apply(event))
            + " ";
    String text = " " + new String(RecordParts.takeLine(line), UTF_8);
    // Where the two do not fit, each has a claim to half of the room.
    int room = records.maxBytes() - header.length();
    int dataRoom = Math.max(room / 2, room - records.sizeOf(text));
    records.add(header + data.of(event, each -> records.sizeOf(each) <= dataRoom) + text, line);
    return true;
  }
}
