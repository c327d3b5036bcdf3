package dev.sluice.appender.remote.internal.socket;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import dev.sluice.appender.remote.internal.TlsSettings;
import dev.sluice.config.DataSize;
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

  public StreamSender.Peer peer(
      String host, int port, @Nullable TlsSettings tls, int timeoutMillis) {
    return new StreamSender.Peer(
        host,
        port,
        tls,
        clamp(connectionTimeout.toMillis()),
        timeoutMillis,
        sendBufferSize == null ? 0 : clamp(sendBufferSize.bytes()));
  }

  private static int clamp(long value) {
    return (int) Math.min(Integer.MAX_VALUE, value);
  }
}
