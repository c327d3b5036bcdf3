package dev.sluice.appender.remote.internal.syslog;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.appender.remote.internal.RecordParts;
import dev.sluice.internal.text.ControlCharacters;
import dev.sluice.internal.text.Severity;
import dev.sluice.spi.LogEvent;
import dev.sluice.spi.Utf8Buffer;

/**
 * What both syslog formats share: the priority, the limit on a record, and how a transport tells
 * records apart.
 */
public record SyslogRecordWriter(int facility, Transport transport, int maxBytes) {
  static final String CUT = "...[cut]";

  public enum Transport {
    DATAGRAMS,
    LINES,
    COUNTED
  }

  String priority(LogEvent event) {
    return "<" + (facility * 8 + Severity.of(event.level())) + ">";
  }

  /** How many of a record's bytes this text takes. */
  int sizeOf(String text) {
    return encode(text).length;
  }

  void add(String record, Utf8Buffer out) {
    byte[] bytes = cut(encode(record));
    switch (transport) {
      case LINES -> out.append(bytes).append('\n');
      case COUNTED -> out.append(bytes.length).append(' ').append(bytes);
      case DATAGRAMS -> RecordParts.add(bytes, out);
    }
  }

  private byte[] encode(String text) {
    return (transport == Transport.LINES ? ControlCharacters.escapeExcept("\t", text) : text)
        .getBytes(UTF_8);
  }

  private byte[] cut(byte[] record) {
    if (record.length <= maxBytes) {
      return record;
    }
    int end = maxBytes - CUT.length();
    // These bits mark a byte inside a character.
    while ((record[end] & 0xC0) == 0x80) {
      end--;
    }
    return (new String(record, 0, end, UTF_8) + CUT).getBytes(UTF_8);
  }
}
