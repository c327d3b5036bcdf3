package dev.sluice.appender.remote.internal.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.appender.remote.internal.RecordParts;
import dev.sluice.internal.text.JsonText;
import dev.sluice.spi.AppenderSetup;
import dev.sluice.spi.BuildContext;
import dev.sluice.spi.Utf8Buffer;
import java.util.List;

/** An object for each event, on lines or in an array. */
public record JsonBody(boolean array) implements HttpBody {
  @Override
  public void setUp(AppenderSetup setup, BuildContext context) {
    setup.frame(
        "json",
        (event, line) -> {
          byte[] text = RecordParts.takeLine(line);
          if (text.length > 0 && text[0] == '{') {
            // In JSON a bare line break can only be white space.
            for (int i = 0; i < text.length; i++) {
              text[i] = text[i] == '\n' || text[i] == '\r' ? (byte) ' ' : text[i];
            }
            line.append(text);
          } else {
            JsonText.appendString(new String(text, UTF_8), line.append("{\"message\":"));
            line.append('}');
          }
          return true;
        });
  }

  @Override
  public String contentType() {
    return array ? "application/json" : "application/x-ndjson";
  }

  @Override
  public byte[] join(List<byte[]> events) {
    Utf8Buffer out = new Utf8Buffer().append(array ? "[" : "");
    events.forEach(event -> out.append(event).append(array ? ',' : '\n'));
    out.setLength(out.length() - 1);
    return HttpBody.bytesOf(out.append(array ? ']' : '\n'));
  }
}
