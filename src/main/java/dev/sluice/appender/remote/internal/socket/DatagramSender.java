package dev.sluice.appender.remote.internal.socket;

import static java.util.Objects.requireNonNull;

import dev.sluice.appender.remote.internal.FaultTranslator;
import dev.sluice.appender.remote.internal.RecordParts;
import dev.sluice.spi.Appender;
import dev.sluice.spi.Batch;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Sends each event as one or more datagrams. */
public final class DatagramSender implements Appender {
  public static final int MAX_BYTES = 65_507;

  private final String host;
  private final int port;
  private final Function<ByteBuffer, List<ByteBuffer>> datagrams;
  private final DatagramSocket socket;

  /** {@code datagrams} makes those of one event. */
  public DatagramSender(String host, int port, Function<ByteBuffer, List<ByteBuffer>> datagrams)
      throws IOException {
    this.host = host;
    this.port = port;
    this.datagrams = datagrams;
    TimedChannel.prepare();
    socket = new DatagramSocket();
  }

  /** A datagram for each of an event's {@link RecordParts}. */
  public static List<ByteBuffer> parts(ByteBuffer event) {
    List<ByteBuffer> parts = new ArrayList<>();
    while (event.hasRemaining()) {
      parts.add(ByteBuffer.wrap(requireNonNull(RecordParts.next(event))));
    }
    return parts;
  }

  @Override
  public void write(Batch batch) throws IOException {
    try {
      InetAddress address = InetAddress.getByName(host);
      batch.forEach(
          index -> {
            for (ByteBuffer datagram : datagrams.apply(RecordParts.of(batch, index))) {
              send(datagram, address);
            }
          });
    } catch (IOException e) {
      throw new FaultTranslator(host + ":" + port).down(e);
    }
  }

  private void send(ByteBuffer datagram, InetAddress address) throws IOException {
    if (datagram.remaining() > MAX_BYTES) {
      throw new IllegalArgumentException(
          "it is too large for a datagram; set maxEventSize: 60KB to have such events cut");
    }
    if (datagram.hasRemaining()) {
      socket.send(
          new DatagramPacket(
              datagram.array(),
              datagram.arrayOffset() + datagram.position(),
              datagram.remaining(),
              address,
              port));
    }
  }

  @Override
  public void close() {
    socket.close();
  }
}
