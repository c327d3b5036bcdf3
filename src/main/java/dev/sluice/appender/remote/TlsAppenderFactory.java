package dev.sluice.appender.remote;

import com.fasterxml.jackson.annotation.JsonClassDescription;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import com.fasterxml.jackson.annotation.JsonTypeName;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.sluice.config.DataSize;
import dev.sluice.config.TlsOptions;
import dev.sluice.spi.Appender;
import dev.sluice.spi.AppenderSetup;
import dev.sluice.spi.BuildContext;
import dev.sluice.spi.CheckContext;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotEmpty;
import java.io.IOException;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** The {@code tls} appender. */
@JsonTypeName("tls")
@JsonClassDescription("Writes the layout's output to a TLS connection.")
public final class TlsAppenderFactory extends RemoteOptions {
  @JsonProperty
  @JsonPropertyDescription("The collector, as its certificate names it.")
  @NotEmpty
  private String host = "localhost";

  @JsonProperty
  @JsonPropertyDescription("Its port.")
  @Min(1)
  @Max(65_535)
  private int port = 4560;

  @JsonProperty
  @JsonPropertyDescription("How long connecting may take. The handshake has `timeout`.")
  private Duration connectionTimeout = Duration.ofMillis(500);

  @JsonProperty
  @JsonPropertyDescription("As for `tcp`.")
  private @Nullable DataSize sendBufferSize;

  @JsonProperty
  @JsonPropertyDescription("As for `tcp`.")
  @SuppressWarnings("UnusedVariable")
  private boolean immediateFlush = true;

  @JsonUnwrapped private TlsOptions tls = new TlsOptions();

  @Override
  void checkProtocol(CheckContext context) {
    checkHost(context, host);
    context.explain("sends to " + host + ":" + port + " over TLS");
  }

  @Override
  Appender sender(AppenderSetup setup, BuildContext context) throws IOException {
    setup.frame("stream", Parts.UNCHANGED);
    return new StreamSender(
        new StreamSender.Peer(
            host,
            port,
            TlsSettings.load(tls),
            TcpAppenderFactory.millis(connectionTimeout),
            timeoutMillis(),
            TcpAppenderFactory.bytes(sendBufferSize)),
        context);
  }
}
