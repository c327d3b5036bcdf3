package dev.sluice.appender.remote;

import com.fasterxml.jackson.annotation.JsonClassDescription;
import com.fasterxml.jackson.annotation.JsonTypeName;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.sluice.appender.remote.internal.socket.ConnectionOptions;
import dev.sluice.spi.Appender;
import dev.sluice.spi.AppenderSetup;
import dev.sluice.spi.BuildContext;
import java.io.IOException;

/** The {@code tcp} appender. */
@JsonTypeName("tcp")
@JsonClassDescription("Writes the layout's output to a TCP connection.")
public final class TcpAppenderFactory extends SocketOptions {
  @JsonUnwrapped private ConnectionOptions connection = new ConnectionOptions();

  /** A factory with the default options. */
  public TcpAppenderFactory() {
    super("TCP", 4560);
  }

  @Override
  Appender sender(AppenderSetup setup, BuildContext context) throws IOException {
    return connection.sender(host, port, null, timeoutMillis(), setup);
  }
}
