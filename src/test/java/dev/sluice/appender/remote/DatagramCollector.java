package dev.sluice.appender.remote;

import static dev.sluice.testing.Conditions.onThread;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** A UDP server that keeps all it is sent. */
final class DatagramCollector implements AutoCloseable {
  final List<byte[]> datagrams = new CopyOnWriteArrayList<>();
  private final DatagramSocket socket = new DatagramSocket(0, InetAddress.getLoopbackAddress());

  DatagramCollector() throws IOException {
    socket.setReceiveBufferSize(4 << 20);
    onThread(this::receive);
  }

  private void receive() {
    byte[] buffer = new byte[70_000];
    try {
      while (true) {
        DatagramPacket packet = new DatagramPacket(buffer, buffer.length);
        socket.receive(packet);
        datagrams.add(Arrays.copyOf(buffer, packet.getLength()));
      }
    } catch (IOException ignored) {
      // This is how the server ends.
    }
  }

  String address() {
    return "host: 127.0.0.1, port: " + socket.getLocalPort();
  }

  /** Nothing holds a sender back, so a burst arrives for certain only if the buffer holds it. */
  void assumeRoomForABurst() throws IOException {
    assumeTrue(socket.getReceiveBufferSize() >= 2 << 20, "the system allows no large buffer");
  }

  @Override
  public void close() {
    socket.close();
  }
}
