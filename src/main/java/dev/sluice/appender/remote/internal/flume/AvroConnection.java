package dev.sluice.appender.remote.internal.flume;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.apache.avro.Protocol;
import org.apache.avro.ipc.Transceiver;
import org.jspecify.annotations.Nullable;

/**
 * Carries Avro's calls over a socket, framed as an agent expects: a serial number, a count of
 * buffers, and each with its length. The SDK's own transport would bring Netty, whose threads
 * outlive a close, and could not use the TLS options.
 */
final class AvroConnection extends Transceiver {
  /** An answer is a status, and once the protocol's text. */
  private static final int MOST_ANSWER_BYTES = 1 << 20;

  private static final int MOST_ANSWER_BUFFERS = 256;

  private final String remoteName;
  private final DataInputStream in;
  private final DataOutputStream out;
  private int serial;
  private @Nullable Protocol remote;

  AvroConnection(Socket socket) throws IOException {
    remoteName = socket.getInetAddress() + ":" + socket.getPort();
    in = new DataInputStream(new BufferedInputStream(socket.getInputStream()));
    out = new DataOutputStream(new BufferedOutputStream(socket.getOutputStream(), 16 * 1024));
  }

  @Override
  public void writeBuffers(List<ByteBuffer> buffers) throws IOException {
    out.writeInt(++serial);
    out.writeInt(buffers.size());
    for (ByteBuffer buffer : buffers) {
      byte[] bytes = new byte[buffer.remaining()];
      buffer.duplicate().get(bytes);
      out.writeInt(bytes.length);
      out.write(bytes);
    }
    out.flush();
  }

  @Override
  public List<ByteBuffer> readBuffers() throws IOException {
    expect(in.readInt() == serial);
    int count = in.readInt();
    expect(count > 0 && count <= MOST_ANSWER_BUFFERS);
    List<ByteBuffer> buffers = new ArrayList<>();
    int room = MOST_ANSWER_BYTES;
    while (buffers.size() < count) {
      int length = in.readInt();
      expect(length >= 0 && length <= room);
      room -= length;
      byte[] bytes = new byte[length];
      in.readFully(bytes);
      buffers.add(ByteBuffer.wrap(bytes));
    }
    return buffers;
  }

  private static void expect(boolean holds) throws IOException {
    if (!holds) {
      throw new IOException("it does not answer as an Avro source does");
    }
  }

  @Override
  public String getRemoteName() {
    return remoteName;
  }

  /** Whether the handshake is over, which an agent expects only with a connection's first call. */
  @Override
  public boolean isConnected() {
    return remote != null;
  }

  @Override
  public void setRemote(Protocol protocol) {
    remote = protocol;
  }

  @Override
  public @Nullable Protocol getRemote() {
    return remote;
  }
}
