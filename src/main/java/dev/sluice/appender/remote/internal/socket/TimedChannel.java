package dev.sluice.appender.remote.internal.socket;

import java.io.Closeable;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.SocketTimeoutException;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.security.Security;
import java.util.concurrent.TimeUnit;
import java.util.function.IntSupplier;

/**
 * A TCP connection on which each step fails after a time without progress. The limits are in
 * milliseconds, and are asked for again during a wait. An interrupt does not break the connection.
 */
public final class TimedChannel implements Closeable {
  /**
   * Linux wakes a writer only when a third of the buffer is free, which can be megabytes. Trying
   * again shows a slow peer's progress much sooner.
   */
  private static final int RETRY_MILLIS = 50;

  /** Returns 0 if it could do nothing yet. */
  private interface Step {
    int attempt() throws IOException;
  }

  private final SocketChannel channel;
  private final Selector selector;
  private final SelectionKey key;

  /** Opens one that is not yet connected. A {@code sendBuffer} of 0 is the system's choice. */
  public TimedChannel(int sendBuffer) throws IOException {
    SocketChannel opened = SocketChannel.open();
    try {
      opened.configureBlocking(false);
      opened.setOption(StandardSocketOptions.SO_KEEPALIVE, true);
      opened.setOption(StandardSocketOptions.TCP_NODELAY, true);
      if (sendBuffer > 0) {
        opened.setOption(StandardSocketOptions.SO_SNDBUF, sendBuffer);
      }
      selector = Selector.open();
    } catch (IOException e) {
      opened.close();
      throw e;
    }
    channel = opened;
    key = channel.register(selector, 0);
  }

  /**
   * Initialises the JDK's network classes. Some need a file descriptor for that, and would stay
   * broken for good if the first event came while there was none.
   */
  public static void prepare() throws IOException {
    new TimedChannel(0).close();
    var unused = Security.getProperty("networkaddress.cache.ttl");
  }

  InetSocketAddress connect(String host, int port, IntSupplier limit) throws IOException {
    InetSocketAddress address = new InetSocketAddress(InetAddress.getByName(host), port);
    channel.connect(address);
    await(SelectionKey.OP_CONNECT, () -> channel.finishConnect() ? 1 : 0, limit, "connection");
    return address;
  }

  /** Reads at least a byte, or returns -1 at the end. */
  int read(ByteBuffer into, IntSupplier limit) throws IOException {
    return await(SelectionKey.OP_READ, () -> channel.read(into), limit, "answer");
  }

  /** Writes at least a byte, and returns how many. */
  int write(ByteBuffer from, IntSupplier limit) throws IOException {
    return await(SelectionKey.OP_WRITE, () -> channel.write(from), limit, "progress");
  }

  /** Whether the peer has sent something, or has closed the connection. */
  public boolean hasInput() throws IOException {
    key.interestOps(SelectionKey.OP_READ);
    return selector.selectNow(ready -> {}) > 0;
  }

  private int await(int operation, Step step, IntSupplier limit, String what) throws IOException {
    long start = System.nanoTime();
    boolean interrupted = false;
    try {
      int done;
      while ((done = step.attempt()) == 0) {
        int millis = limit.getAsInt();
        long left = millis - TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - start);
        if (left <= 0) {
          throw new SocketTimeoutException("no " + what + " within " + millis + " ms");
        }
        interrupted |= Thread.interrupted();
        key.interestOps(operation);
        selector.select(ready -> {}, Math.min(left, RETRY_MILLIS));
      }
      return done;
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  @Override
  public void close() {
    try (channel) {
      selector.close();
    } catch (IOException ignored) {
      // The connection is given up whether or not it closes cleanly.
    }
  }
}
