package dev.sluice.appender.remote.internal.socket;

import dev.sluice.appender.remote.internal.FaultTranslator;
import dev.sluice.appender.remote.internal.TlsSettings;
import dev.sluice.spi.Appender;
import dev.sluice.spi.Batch;
import dev.sluice.spi.BuildContext;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.time.Duration;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import javax.net.ssl.SSLSocket;
import org.jspecify.annotations.Nullable;

/**
 * Writes each batch to a TCP connection, with or without TLS, and makes a new one when that is
 * lost.
 */
public final class StreamSender implements Appender {
  /**
   * How long to wait for a refusal after the handshake. TLS 1.3 rejects a client certificate only
   * then, and anything sent before that would be lost uncounted.
   */
  private static final int REFUSAL_MILLIS = 200;

  /** Where and how to connect. A {@code sendBuffer} of 0 leaves its size to the system. */
  public record Peer(
      String host,
      int port,
      @Nullable TlsSettings tls,
      int connectMillis,
      int timeoutMillis,
      int sendBuffer) {}

  private record Connection(SocketChannel channel, Selector selector, Socket socket) {}

  private final Peer peer;
  private final BuildContext context;
  private final byte[] discarded = new byte[4096];
  private @Nullable Connection connection;

  public StreamSender(Peer peer, BuildContext context) {
    this.peer = peer;
    this.context = context;
  }

  @Override
  public void write(Batch batch) throws IOException {
    try {
      if (connection != null && wasClosedByPeer(connection)) {
        close();
      }
      Connection open = connection != null ? connection : connect();
      send(batch, open);
    } catch (IOException e) {
      release();
      throw new FaultTranslator(peer.host() + ":" + peer.port()).down(e);
    }
  }

  /** A socket's write has no time limit, so a watchdog closes the channel under it. */
  private void send(Batch batch, Connection open) throws IOException {
    AtomicBoolean timedOut = new AtomicBoolean();
    Future<?> watchdog =
        context.schedule(
            Duration.ofMillis(peer.timeoutMillis()),
            () -> {
              timedOut.set(true);
              abort(open.channel());
            });
    try {
      open.socket()
          .getOutputStream()
          .write(batch.bytes(), batch.start(0), batch.end(batch.size() - 1) - batch.start(0));
    } catch (IOException e) {
      throw timedOut.get() ? new SocketTimeoutException("it took no batch within the timeout") : e;
    } finally {
      watchdog.cancel(false);
    }
  }

  private Connection connect() throws IOException {
    InetSocketAddress address =
        new InetSocketAddress(InetAddress.getByName(peer.host()), peer.port());
    SocketChannel channel = SocketChannel.open();
    try {
      Socket socket = channel.socket();
      socket.setKeepAlive(true);
      socket.setTcpNoDelay(true);
      if (peer.sendBuffer() > 0) {
        socket.setSendBufferSize(peer.sendBuffer());
      }
      socket.connect(address, peer.connectMillis());
      Socket outer = peer.tls() == null ? socket : secure(socket, peer.tls());
      connection = new Connection(channel, Selector.open(), outer);
      return connection;
    } catch (IOException | RuntimeException e) {
      abort(channel);
      throw e;
    }
  }

  private Socket secure(Socket plain, TlsSettings tls) throws IOException {
    SSLSocket socket =
        (SSLSocket)
            tls.context().getSocketFactory().createSocket(plain, peer.host(), peer.port(), true);
    socket.setSSLParameters(tls.parameters());
    socket.setSoTimeout(peer.timeoutMillis());
    try {
      socket.startHandshake();
    } catch (SocketTimeoutException e) {
      throw new IOException("it did not answer the TLS handshake; the port may be a plain one", e);
    }
    if (endsWithin(socket, REFUSAL_MILLIS)) {
      throw new EOFException(
          "it closed the connection after the handshake; it may want a client certificate");
    }
    return socket;
  }

  /** The first write to a connection that the peer has closed would succeed, and be lost. */
  private boolean wasClosedByPeer(Connection open) {
    try {
      SelectionKey key =
          open.channel().configureBlocking(false).register(open.selector(), SelectionKey.OP_READ);
      boolean readable = open.selector().selectNow() > 0;
      key.cancel();
      open.selector().selectNow();
      open.channel().configureBlocking(true);
      return readable && endsWithin(open.socket(), 1);
    } catch (IOException e) {
      return true;
    }
  }

  /** Whether the peer closes the connection within the time. Discards what it has sent. */
  private boolean endsWithin(Socket socket, int millis) throws IOException {
    socket.setSoTimeout(millis);
    try {
      for (int reads = 0; reads < 64; reads++) {
        if (socket.getInputStream().read(discarded) < 0) {
          return true;
        }
      }
      return false;
    } catch (SocketTimeoutException quiet) {
      return false;
    }
  }

  @Override
  public void close() {
    Connection open = connection;
    if (open != null) {
      // Closing a TLS socket writes to it, which can block.
      Future<?> watchdog = context.schedule(Duration.ofSeconds(1), () -> abort(open.channel()));
      abort(open.socket());
      watchdog.cancel(false);
      release();
    }
  }

  private void release() {
    if (connection != null) {
      abort(connection.selector());
      abort(connection.channel());
      connection = null;
    }
  }

  private static void abort(Closeable resource) {
    try {
      resource.close();
    } catch (IOException ignored) {
      // The connection is given up whether or not it closes cleanly.
    }
  }
}
