package dev.sluice.appender.remote;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;

/** For a server that must be told its port. */
final class LoopbackPort {
  private LoopbackPort() {}

  static int free() throws IOException {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    }
  }
}
