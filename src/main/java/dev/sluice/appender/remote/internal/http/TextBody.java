package dev.sluice.appender.remote.internal.http;

import dev.sluice.appender.remote.internal.RecordParts;
import dev.sluice.spi.AppenderSetup;
import dev.sluice.spi.BuildContext;
import java.io.ByteArrayOutputStream;
import java.util.List;

/** The layout's output as it is, under the layout's media type. */
public record TextBody(String mediaType) implements HttpBody {
  @Override
  public void setUp(AppenderSetup setup, BuildContext context) {
    setup.frame("text", RecordParts.UNCHANGED);
  }

  @Override
  public String contentType() {
    String type = mediaType.replaceFirst(";.*", "");
    return type.endsWith("json") ? type : type + "; charset=utf-8";
  }

  @Override
  public byte[] join(List<byte[]> events) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    boolean lineIsOpen = false;
    for (byte[] event : events) {
      if (lineIsOpen) {
        out.write('\n');
      }
      out.writeBytes(event);
      lineIsOpen = event.length == 0 || event[event.length - 1] != '\n';
    }
    return out.toByteArray();
  }
}
