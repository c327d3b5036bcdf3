package dev.sluice.appender.remote;

import com.fasterxml.jackson.annotation.JsonClassDescription;
import com.fasterxml.jackson.annotation.JsonTypeName;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.sluice.appender.remote.internal.TlsSettings;
import dev.sluice.appender.remote.internal.socket.ConnectionOptions;
import dev.sluice.config.TlsOptions;
import dev.sluice.spi.Appender;
import dev.sluice.spi.AppenderSetup;
import dev.sluice.spi.BuildContext;
import java.io.IOException;

/** The {@code tls} appender. */
@JsonTypeName("tls")
@JsonClassDescription(
    "Writes the layout's output to a TLS connection. `host` is the name in the collector's"
        + " certificate, and the handshake has `timeout`.")
public final class TlsAppenderFactory extends SocketOptions {
  @JsonUnwrapped private ConnectionOptions connection = new ConnectionOptions();
  @JsonUnwrapped private TlsOptions tls = new TlsOptions();

  /** A factory with the default options. */
  public TlsAppenderFactory() {
    super("TLS", 4560);
  }

  @Override
  Appender sender(AppenderSetup setup, BuildContext context) throws IOException {
    return connection.sender(host, port, TlsSettings.load(tls), timeoutMillis(), setup);
  }
}
