package dev.sluice.appender.remote.internal.redis;

import java.net.Socket;
import redis.clients.jedis.Connection;

/** Jedis on a socket that is given. It never connects again, which would skip the login. */
final class SocketClient extends Connection {
  private boolean attached;

  SocketClient(Socket socket) {
    super(() -> socket);
  }

  @Override
  public void connect() {
    if (!attached) {
      attached = true;
      super.connect();
    }
  }
}
