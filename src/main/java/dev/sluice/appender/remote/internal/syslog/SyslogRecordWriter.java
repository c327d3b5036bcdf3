package dev.sluice.appender.remote.internal.syslog;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.appender.remote.internal.RecordParts;
import dev.sluice.appender.remote.internal.socket.DatagramSender;
import dev.sluice.internal.text.ControlCharacters;
import dev.sluice.internal.text.Severity;
import dev.sluice.spi.LogEvent;
import dev.sluice.spi.Utf8Buffer;

/** What both syslog formats share: the priority, and how a transport tells records apart. */
public record SyslogRecordWriter(int facility, Transport transport) {
  private static final String CUT = "...[cut]";

  public enum Transport {
    DATAGRAMS,
    LINES,
    COUNTED
  }

  String priority(LogEvent event) {
    return "<" + (facility * 8 + Severity.of(event.level())) + ">";
  }

  void add(String record, Utf8Buffer out) {
    byte[] bytes =
        (transport == Transport.LINES ? ControlCharacters.escapeExcept("\t", record) : record)
            .getBytes(UTF_8);
    switch (transport) {
      case LINES -> out.append(bytes).append('\n');
      case COUNTED -> out.append(bytes.length).append(' ').append(bytes);
      // Three bytes are spared, since a character split by the cut becomes U+FFFD.
      case DATAGRAMS ->
          RecordParts.add(
              bytes.length <= DatagramSender.MAX_BYTES
                  ? bytes
                  : (new String(bytes, 0, DatagramSender.MAX_BYTES - CUT.length() - 3, UTF_8) + CUT)
                      .getBytes(UTF_8),
              out);
    }
  }
}
