package dev.sluice.appender.remote;

import com.fasterxml.jackson.annotation.JsonClassDescription;
import com.fasterxml.jackson.annotation.JsonTypeName;
import dev.sluice.appender.remote.internal.RecordParts;
import dev.sluice.appender.remote.internal.socket.DatagramSender;
import dev.sluice.spi.Appender;
import dev.sluice.spi.AppenderSetup;
import dev.sluice.spi.BuildContext;
import java.io.IOException;

/** The {@code udp} appender. */
@JsonTypeName("udp")
@JsonClassDescription("Sends the layout's output for each event as a datagram.")
public final class UdpAppenderFactory extends SocketOptions {

  /** A factory with the default options. */
  public UdpAppenderFactory() {
    super("UDP", 514);
  }

  @Override
  Appender sender(AppenderSetup setup, BuildContext context) throws IOException {
    setup.frame("stream", RecordParts.UNCHANGED);
    return new DatagramSender(host, port, false);
  }
}
