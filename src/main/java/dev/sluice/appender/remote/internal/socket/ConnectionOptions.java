package dev.sluice.appender.remote.internal.socket;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import dev.sluice.appender.remote.internal.RecordParts;
import dev.sluice.appender.remote.internal.TlsSettings;
import dev.sluice.config.DataSize;
import dev.sluice.spi.AppenderSetup;
import java.io.IOException;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Dropwizard's options for a connection, which {@code tcp} and {@code tls} share. */
public final class ConnectionOptions {
  @JsonProperty
  @JsonPropertyDescription("How long connecting may take.")
  private Duration connectionTimeout = Duration.ofMillis(500);

  @JsonProperty
  @JsonPropertyDescription("The size of the socket's buffer; the system's choice unless set.")
  private @Nullable DataSize sendBufferSize;

  @JsonProperty
  @JsonPropertyDescription("Accepted for Dropwizard's sake. Every batch is flushed.")
  @SuppressWarnings("UnusedVariable")
  private boolean immediateFlush = true;

  /** Sends the layout's output. */
  public StreamSender sender(
      String host, int port, @Nullable TlsSettings tls, int timeoutMillis, AppenderSetup setup)
      throws IOException {
    setup.frame("stream", RecordParts.UNCHANGED);
    return new StreamSender(
        new StreamSender.Peer(
            host,
            port,
            connectionTimeout.toMillis() == 0
                ? Integer.MAX_VALUE
                : clamp(connectionTimeout.toMillis()),
            timeoutMillis,
            sendBufferSize == null ? 0 : clamp(sendBufferSize.bytes())),
        tls,
        Gelf.wantsZeroBytes(setup.mediaType()) ? Gelf::withZeroBytes : StreamSender::unchanged);
  }

  private static int clamp(long value) {
    return (int) Math.min(Integer.MAX_VALUE, value);
  }
}
