package dev.sluice.appender.remote.internal;

import dev.sluice.appender.remote.internal.socket.TimedChannel;
import dev.sluice.appender.remote.internal.socket.TimedSocket;
import dev.sluice.appender.remote.internal.socket.TlsHandshake;
import java.io.IOException;
import java.net.Socket;
import org.jspecify.annotations.Nullable;

/** Holds one connection at a time, for a protocol of requests and answers. */
public final class ServerConnector {
  /** Whatever is in this buffer must leave within the time that the answer may take. */
  private static final int SEND_BUFFER_BYTES = 64 * 1024;

  private final String host;
  private final int port;
  private final int timeoutMillis;
  private @Nullable TlsSettings tls;
  private @Nullable TimedChannel channel;

  public ServerConnector(String host, int port, @Nullable TlsSettings tls, int timeoutMillis)
      throws IOException {
    this.host = host;
    this.port = port;
    this.tls = tls;
    this.timeoutMillis = timeoutMillis;
    TimedChannel.prepare();
  }

  /**
   * Returns a socket on which no call waits without end. Even if it fails, call {@link #hangUp}.
   */
  public Socket connect() throws IOException {
    hangUp();
    channel = new TimedChannel(SEND_BUFFER_BYTES);
    Socket plain = new TimedSocket(channel, host, port, () -> timeoutMillis, () -> timeoutMillis);
    if (tls == null) {
      return plain;
    }
    tls = tls.renewed();
    return TlsHandshake.secure(plain, host, tls);
  }

  /** Ends the connection without another write, which a server that hangs would not take. */
  public void hangUp() {
    if (channel != null) {
      channel.close();
      channel = null;
    }
  }
}
