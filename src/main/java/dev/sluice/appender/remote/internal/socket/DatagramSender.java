package dev.sluice.appender.remote.internal.socket;

import dev.sluice.appender.remote.internal.FaultTranslator;
import dev.sluice.appender.remote.internal.RecordParts;
import dev.sluice.spi.Appender;
import dev.sluice.spi.Batch;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.ByteBuffer;

/**
 * Sends a datagram for each event or, with {@code inParts}, for each of its {@link RecordParts}.
 */
public final class DatagramSender implements Appender {
  public static final int MAX_BYTES = 65_507;

  private final String host;
  private final int port;
  private final boolean inParts;
  private final DatagramSocket socket = new DatagramSocket();

  public DatagramSender(String host, int port, boolean inParts) throws IOException {
    this.host = host;
    this.port = port;
    this.inParts = inParts;
  }

  @Override
  public void write(Batch batch) throws IOException {
    try {
      InetAddress address = InetAddress.getByName(host);
      batch.forEach(
          index -> {
            for (ByteBuffer event = RecordParts.of(batch, index); event.hasRemaining(); ) {
              int length = inParts ? event.getInt() : event.remaining();
              if (length > MAX_BYTES) {
                throw new IllegalArgumentException(
                    "it is too large for a datagram; set maxEventSize: 60KB to have such events"
                        + " cut");
              }
              socket.send(
                  new DatagramPacket(batch.bytes(), event.position(), length, address, port));
              event.position(event.position() + length);
            }
          });
    } catch (IOException e) {
      throw new FaultTranslator(host + ":" + port).down(e);
    }
  }

  @Override
  public void close() {
    socket.close();
  }
}
