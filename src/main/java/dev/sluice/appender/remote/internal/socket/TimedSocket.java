package dev.sluice.appender.remote.internal.socket;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.Proxy;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.util.function.IntSupplier;

/**
 * Shows a {@link TimedChannel} as a socket, as far as TLS and the mail client use one. A real
 * socket's write has no time limit, and tells nothing of its progress.
 */
public final class TimedSocket extends Socket {
  private final TimedChannel channel;
  private final InetAddress address;
  private final int port;
  private final IntSupplier limit;

  /** Replaces the limit for reads, unless it is 0. */
  private int readMillis;

  /** Connects the channel. */
  public TimedSocket(
      TimedChannel channel, String host, int port, IntSupplier connectLimit, IntSupplier limit)
      throws IOException {
    super(Proxy.NO_PROXY);
    this.channel = channel;
    this.port = port;
    this.limit = limit;
    // The address bears the config's name, since the mail client verifies the name that it finds.
    byte[] number = channel.connect(host, port, connectLimit).getAddress().getAddress();
    address = InetAddress.getByAddress(host, number);
  }

  @Override
  public InputStream getInputStream() {
    return new InputStream() {
      @Override
      public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
      }

      @Override
      public int read(byte[] into, int start, int length) throws IOException {
        return length == 0
            ? 0
            : channel.read(
                ByteBuffer.wrap(into, start, length), readMillis > 0 ? () -> readMillis : limit);
      }
    };
  }

  @Override
  public OutputStream getOutputStream() {
    return new OutputStream() {
      @Override
      public void write(int one) throws IOException {
        write(new byte[] {(byte) one}, 0, 1);
      }

      @Override
      public void write(byte[] from, int start, int length) throws IOException {
        for (ByteBuffer rest = ByteBuffer.wrap(from, start, length); rest.hasRemaining(); ) {
          channel.write(rest, limit);
        }
      }
    };
  }

  @Override
  public boolean isConnected() {
    return true;
  }

  @Override
  public InetAddress getInetAddress() {
    return address;
  }

  @Override
  public int getPort() {
    return port;
  }

  @Override
  public synchronized int getSoTimeout() {
    return readMillis;
  }

  @Override
  public synchronized void setSoTimeout(int millis) {
    readMillis = millis;
  }

  @Override
  public int getSoLinger() {
    return -1;
  }

  /** TLS shuts a direction down only on its way to {@link #close}. */
  @Override
  public void shutdownInput() {}

  @Override
  public void shutdownOutput() {}

  @Override
  public synchronized void close() throws IOException {
    channel.close();
    super.close();
  }
}
