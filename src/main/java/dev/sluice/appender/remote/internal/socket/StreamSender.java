package dev.sluice.appender.remote.internal.socket;

import dev.sluice.appender.remote.internal.FaultTranslator;
import dev.sluice.appender.remote.internal.TlsSettings;
import dev.sluice.spi.Appender;
import dev.sluice.spi.Batch;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Writes events to a TCP connection, and makes a new one when that is lost. An event is marked as
 * soon as the system has its last byte, so a break repeats only the one that it has torn.
 */
public final class StreamSender implements Appender {
  /** Where and how to connect. A {@code sendBuffer} of 0 leaves its size to the system. */
  public record Peer(String host, int port, int connectMillis, int timeoutMillis, int sendBuffer) {}

  private final Peer peer;
  private final Function<Batch, ByteBuffer> content;
  private @Nullable TlsSettings tls;
  private @Nullable StreamConnection connection;

  /** {@code content} gives the bytes to send for a batch, in which each event keeps its length. */
  public StreamSender(Peer peer, @Nullable TlsSettings tls, Function<Batch, ByteBuffer> content)
      throws IOException {
    this.peer = peer;
    this.tls = tls;
    this.content = content;
    TimedChannel.prepare();
  }

  /** The events as they are. */
  public static ByteBuffer unchanged(Batch batch) {
    return ByteBuffer.wrap(
        batch.bytes(), batch.start(0), batch.end(batch.size() - 1) - batch.start(0));
  }

  @Override
  public void write(Batch batch) throws IOException {
    if (connection != null && connection.wasClosedByPeer()) {
      close();
    }
    boolean sent = false;
    try {
      if (connection == null) {
        tls = tls == null ? null : tls.renewed();
        connection = new StreamConnection(peer, tls);
      }
      send(batch, connection);
      sent = true;
    } catch (IOException e) {
      throw new FaultTranslator(peer.host() + ":" + peer.port()).down(e);
    } finally {
      if (!sent && connection != null) {
        connection.abort();
        connection = null;
      }
    }
  }

  private void send(Batch batch, StreamConnection open) throws IOException {
    ByteBuffer rest = content.apply(batch);
    int end = batch.end(batch.size() - 1);
    int whole = 0;
    while (rest.hasRemaining()) {
      open.sendSome(rest);
      while (whole < batch.size() && batch.end(whole) <= end - rest.remaining()) {
        whole++;
      }
      batch.markWritten(whole);
    }
  }

  @Override
  public void close() {
    if (connection != null) {
      connection.close();
      connection = null;
    }
  }
}
