package dev.sluice.appender.remote;

import static dev.sluice.testing.Conditions.onThread;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntSupplier;

/** Stands between an appender and its server, to cut the way or to make it slow. */
final class Relay implements AutoCloseable {
  private static final int TRICKLE_BYTES = 2048;
  private static final long TRICKLE_NANOS = TimeUnit.MILLISECONDS.toNanos(10);

  /** While set, about 200 KB a second reach the server on each connection. */
  volatile boolean slow;

  private final IntSupplier serverPort;
  private final List<Socket> sockets = new CopyOnWriteArrayList<>();
  private ServerSocket listener;
  private CompletableFuture<Void> acceptor;
  private int port;

  /** The server's port is asked for with each connection. */
  Relay(IntSupplier serverPort) {
    this.serverPort = serverPort;
    open();
  }

  int port() {
    return port;
  }

  /** Listens, on the same port as before. */
  void open() {
    if (listener != null && !listener.isClosed()) {
      return;
    }
    try {
      ServerSocket listening = new ServerSocket();
      listening.setReceiveBufferSize(16 * 1024);
      listening.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), port));
      listener = listening;
      port = listening.getLocalPort();
      acceptor = onThread(() -> accept(listening));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void accept(ServerSocket listening) {
    while (!listening.isClosed()) {
      Socket client = null;
      try {
        client = listening.accept();
        join(client, new Socket(InetAddress.getLoopbackAddress(), serverPort.getAsInt()));
      } catch (IOException closedOrRefused) {
        hangUp(client);
      }
    }
  }

  private void join(Socket client, Socket server) throws IOException {
    client.setTcpNoDelay(true);
    server.setTcpNoDelay(true);
    sockets.addAll(List.of(client, server));
    onThread(() -> copy(client, server, true));
    onThread(() -> copy(server, client, false));
  }

  private void copy(Socket from, Socket to, boolean towardsServer) {
    byte[] buffer = new byte[64 * 1024];
    try (from;
        to) {
      while (true) {
        boolean trickles = slow && towardsServer;
        int count = from.getInputStream().read(buffer, 0, trickles ? TRICKLE_BYTES : buffer.length);
        if (count < 0) {
          return;
        }
        to.getOutputStream().write(buffer, 0, count);
        if (trickles) {
          LockSupport.parkNanos(TRICKLE_NANOS * count / TRICKLE_BYTES);
        }
      }
    } catch (IOException ignored) {
      // This is how a connection ends.
    }
  }

  /** Ends all connections, and refuses new ones. */
  @Override
  public void close() {
    hangUp(listener);
    acceptor.join();
    sockets.forEach(Relay::hangUp);
    sockets.clear();
  }

  private static void hangUp(Closeable end) {
    try (end) {
      return;
    } catch (IOException ignored) {
      // It is closed either way.
    }
  }
}
