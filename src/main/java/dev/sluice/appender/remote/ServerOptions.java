package dev.sluice.appender.remote;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.sluice.appender.remote.internal.ServerConnector;
import dev.sluice.appender.remote.internal.TlsSettings;
import dev.sluice.config.TlsOptions;
import dev.sluice.spi.CheckContext;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotEmpty;
import java.io.IOException;

/** The address of a server that answers each request, and how to secure the way to it. */
abstract class ServerOptions extends RemoteOptions {
  /** Few enough that a slow network carries a request within the time-out. */
  static final int BATCH_BYTES = 128 * 1024;

  @JsonProperty
  @JsonPropertyDescription("The server.")
  @NotEmpty
  String host = "localhost";

  @JsonProperty
  @JsonPropertyDescription("Its port.")
  @Min(1)
  @Max(65_535)
  int port;

  @JsonProperty
  @JsonPropertyDescription("Whether to connect with TLS.")
  private boolean tls;

  @JsonUnwrapped private TlsOptions tlsOptions = new TlsOptions();

  ServerOptions(int defaultPort) {
    port = defaultPort;
  }

  final void checkServer(CheckContext context) {
    checkHost(context, host);
    if (!tls) {
      refuseTls(context, "set \"tls: true\"");
    }
  }

  /** The server, for {@link CheckContext#explain} and for messages. */
  final String server() {
    return host + ":" + port + (tls ? " over TLS" : "");
  }

  final ServerConnector connector() throws IOException {
    return new ServerConnector(
        host, port, tls ? TlsSettings.load(tlsOptions) : null, timeoutMillis());
  }
}
