package dev.sluice.appender.remote;

import static dev.sluice.testing.Conditions.onThread;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import javax.net.ssl.SSLServerSocket;

/**
 * A TCP or TLS server that keeps all it is sent. It can be stopped, and started again on its port.
 */
final class Collector implements AutoCloseable {
  private final javax.net.ServerSocketFactory factory;
  private final ByteArrayOutputStream received = new ByteArrayOutputStream();
  private final List<Socket> clients = new CopyOnWriteArrayList<>();
  private final List<CompletableFuture<Void>> readers = new CopyOnWriteArrayList<>();
  private CompletableFuture<Void> acceptor;
  private ServerSocket server;
  volatile boolean reads = true;
  volatile boolean closesAtTheEnd;
  int port;

  Collector() throws IOException {
    this(javax.net.ServerSocketFactory.getDefault());
  }

  Collector(javax.net.ServerSocketFactory factory) throws IOException {
    this.factory = factory;
    start();
  }

  void start() throws IOException {
    ServerSocket listening = factory.createServerSocket(port, 50, InetAddress.getLoopbackAddress());
    if (listening instanceof SSLServerSocket tls) {
      tls.setNeedClientAuth(true);
    }
    server = listening;
    port = listening.getLocalPort();
    acceptor =
        onThread(
            () ->
                untilClosed(
                    () -> {
                      while (true) {
                        Socket client = listening.accept();
                        clients.add(client);
                        if (reads) {
                          readers.add(onThread(() -> untilClosed(() -> read(client))));
                        }
                      }
                    }));
  }

  private void read(Socket client) throws IOException {
    client.getInputStream().transferTo(received);
    if (closesAtTheEnd) {
      client.close();
    }
  }

  private static void untilClosed(Closeable work) {
    try {
      work.close();
    } catch (IOException ignored) {
      // This is how a connection or the server ends.
    }
  }

  String text() {
    return received.toString(UTF_8);
  }

  /** The lines that have their end. */
  static Stream<String> wholeLines(String text) {
    return text.substring(0, text.lastIndexOf('\n') + 1).lines();
  }

  void hangUp() throws IOException {
    for (Socket client : clients) {
      client.close();
    }
    readers.forEach(CompletableFuture::join);
  }

  @Override
  public void close() throws IOException {
    server.close();
    acceptor.join();
    hangUp();
  }
}
