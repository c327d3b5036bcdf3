package dev.sluice.appender.remote.internal.socket;

import dev.sluice.appender.remote.internal.TlsSettings;
import java.io.EOFException;
import java.io.IOException;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** A connection to a collector that only listens, with or without TLS. */
final class StreamConnection {
  /**
   * How long to wait for a refusal after the handshake. TLS 1.3 rejects a client certificate only
   * then, and anything sent before that would be lost uncounted.
   */
  private static final int REFUSAL_MILLIS = 200;

  /** Fits one TLS record, of which the peer can read all or nothing. */
  private static final int RECORD_BYTES = 16_000;

  /** The JDK copies all that it is offered, however little the system then takes. */
  private static final int PLAIN_BYTES = 128 * 1024;

  private static final int FAREWELL_MILLIS = 1000;

  private final byte[] discarded = new byte[4096];
  private final TimedChannel channel;
  private final Socket socket;
  private final boolean secure;
  private int timeoutMillis;

  StreamConnection(StreamSender.Peer peer, @Nullable TlsSettings tls) throws IOException {
    timeoutMillis = peer.timeoutMillis();
    secure = tls != null;
    channel = new TimedChannel(peer.sendBuffer());
    try {
      Socket plain =
          new TimedSocket(
              channel, peer.host(), peer.port(), peer::connectMillis, () -> timeoutMillis);
      socket = tls == null ? plain : TlsHandshake.secure(plain, peer.host(), tls);
      if (secure && endsWithin(REFUSAL_MILLIS)) {
        throw new EOFException(
            "it closed the connection after the handshake; it may want a client certificate");
      }
    } catch (IOException | RuntimeException | Error e) {
      channel.close();
      throw e;
    }
  }

  /** Sends the next few of these bytes. If it throws, none of those arrives. */
  void sendSome(ByteBuffer rest) throws IOException {
    int start = rest.position();
    int count = Math.min(rest.remaining(), secure ? RECORD_BYTES : PLAIN_BYTES);
    if (secure) {
      socket.getOutputStream().write(rest.array(), rest.arrayOffset() + start, count);
    } else {
      count = channel.write(rest.slice(start, count), () -> timeoutMillis);
    }
    rest.position(start + count);
  }

  /** The first write to a connection that the peer has closed would succeed, and be lost. */
  boolean wasClosedByPeer() {
    try {
      return channel.hasInput() && endsWithin(1);
    } catch (IOException e) {
      return true;
    }
  }

  /** Whether the peer closes the connection within the time. Discards what it has sent. */
  private boolean endsWithin(int millis) throws IOException {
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

  /** Ends it in good order, so that the system still delivers what it holds. */
  void close() {
    timeoutMillis = Math.min(timeoutMillis, FAREWELL_MILLIS);
    // Input that is left unread would turn the close into a reset.
    var unused = wasClosedByPeer();
    try (channel) {
      socket.close();
    } catch (IOException ignored) {
      // The connection is given up whether or not it closes cleanly.
    }
  }

  /** Ends it without another write. */
  void abort() {
    channel.close();
  }
}
