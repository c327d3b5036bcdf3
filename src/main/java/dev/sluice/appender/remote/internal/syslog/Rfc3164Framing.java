package dev.sluice.appender.remote.internal.syslog;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.appender.remote.internal.RecordParts;
import dev.sluice.internal.text.HostName;
import dev.sluice.spi.AppenderSetup;
import dev.sluice.spi.LogEvent;
import dev.sluice.spi.Thrown;
import dev.sluice.spi.Utf8Buffer;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * BSD syslog as Dropwizard writes it: the JVM's time zone, and a record for each line of a stack
 * trace.
 */
public record Rfc3164Framing(
    SyslogRecordWriter records, @Nullable Function<LogEvent, String> tracePrefix)
    implements AppenderSetup.Framing {
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("MMM ppd HH:mm:ss", Locale.US);

  @Override
  public boolean frame(LogEvent event, Utf8Buffer line) {
    String header =
        records.priority(event)
            + TIME.format(event.instant().atZone(ZoneId.systemDefault()))
            + " "
            + HostName.get()
            + " ";
    String text =
        records.transport() == SyslogRecordWriter.Transport.LINES
            ? new String(RecordParts.takeLine(line), UTF_8)
            : line.takeFrom(0);
    records.add(header + text, line);
    if (tracePrefix != null && event.thrown() != null) {
      String prefix = header + tracePrefix.apply(event);
      String lead = "";
      for (Thrown thrown = event.thrown(); thrown != null; thrown = thrown.cause()) {
        records.add(prefix + lead + thrown.type().getName() + ": " + thrown.message(), line);
        thrown.frames().forEach(frame -> records.add(prefix + "at " + frame, line));
        lead = "Caused by: ";
      }
    }
    return true;
  }
}
