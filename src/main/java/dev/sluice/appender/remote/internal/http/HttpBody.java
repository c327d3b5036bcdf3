package dev.sluice.appender.remote.internal.http;

import dev.sluice.spi.AppenderSetup;
import dev.sluice.spi.BuildContext;
import dev.sluice.spi.Utf8Buffer;
import java.util.Arrays;
import java.util.List;

/** One format of the {@code http} appender. */
public interface HttpBody {
  /** Calls {@link AppenderSetup#frame} once, and declares what else the format needs. */
  void setUp(AppenderSetup setup, BuildContext context);

  String contentType();

  /** The body for these framed events. */
  byte[] join(List<byte[]> events);

  /** How many events a successful response says were refused all the same. */
  default long refused(byte[] response) {
    return 0;
  }

  /** The buffer's content. */
  static byte[] bytesOf(Utf8Buffer buffer) {
    return Arrays.copyOf(buffer.reserve(0), buffer.length());
  }
}
