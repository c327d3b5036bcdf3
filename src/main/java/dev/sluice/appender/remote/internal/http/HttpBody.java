package dev.sluice.appender.remote.internal.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.spi.AppenderSetup;
import dev.sluice.spi.Batch;
import dev.sluice.spi.BuildContext;
import dev.sluice.spi.Utf8Buffer;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/** One format of the {@code http} appender. */
public interface HttpBody {
  /** Calls {@link AppenderSetup#frame} once, and declares what else the format needs. */
  void setUp(AppenderSetup setup, BuildContext context);

  String contentType();

  /** The body for these framed events. */
  byte[] join(List<byte[]> events);

  /**
   * Reports the events that a successful answer says were not stored all the same.
   *
   * @return whether any was stored
   */
  default boolean settle(byte[] answer, Batch batch, HttpFaults faults) throws IOException {
    return true;
  }

  /** The server's words in an answer that is no success. */
  default String reason(byte[] answer) {
    return new String(answer, UTF_8);
  }

  /** The events with a separator between them, and a text before and after. */
  static byte[] joined(String before, List<byte[]> events, char separator, String after) {
    Utf8Buffer out = new Utf8Buffer().append(before);
    events.forEach(event -> out.append(event).append(separator));
    out.setLength(out.length() - 1);
    out.append(after);
    return Arrays.copyOf(out.reserve(0), out.length());
  }
}
