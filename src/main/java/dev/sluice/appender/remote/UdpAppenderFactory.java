package dev.sluice.appender.remote;

import com.fasterxml.jackson.annotation.JsonClassDescription;
import com.fasterxml.jackson.annotation.JsonTypeName;
import dev.sluice.appender.remote.internal.RecordParts;
import dev.sluice.appender.remote.internal.socket.DatagramSender;
import dev.sluice.appender.remote.internal.socket.Gelf;
import dev.sluice.spi.Appender;
import dev.sluice.spi.AppenderSetup;
import dev.sluice.spi.BuildContext;
import java.io.IOException;
import java.util.List;

/** The {@code udp} appender. */
@JsonTypeName("udp")
@JsonClassDescription(
    "Sends the layout's output for each event as a datagram. A `gelf` message of over 1,420 bytes"
        + " goes in chunks, and `maxEventSize` is then 176KiB unless set.")
public final class UdpAppenderFactory extends SocketOptions {

  /** A factory with the default options. */
  public UdpAppenderFactory() {
    super("UDP", 514);
  }

  @Override
  Appender sender(AppenderSetup setup, BuildContext context) throws IOException {
    setup.frame("stream", RecordParts.UNCHANGED);
    if (!Gelf.isGelf(setup.mediaType())) {
      return new DatagramSender(host, port, List::of);
    }
    setup.defaultMaxEventSize(Gelf.USUAL_MAX_BYTES);
    return new DatagramSender(host, port, Gelf::chunks);
  }
}
