package dev.sluice.appender.remote.internal.socket;

import dev.sluice.spi.Batch;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;

/**
 * What GELF asks of its transports. It is applied on the way out, so that it also reaches what an
 * earlier release has spooled.
 */
public final class Gelf {
  private static final String MEDIA_TYPE = "application/gelf+json";
  private static final short CHUNK_MAGIC = 0x1e0f;
  private static final int HEADER_BYTES = 12;
  private static final int MAX_CHUNKS = 128;

  /** Crosses most networks without being fragmented. */
  private static final int USUAL_DATAGRAM = 1420;

  /** Some of Graylog's inputs read no more. */
  private static final int MAX_DATAGRAM = 8192;

  /** The largest message that needs no datagram of more than the usual size. */
  public static final int USUAL_MAX_BYTES = MAX_CHUNKS * (USUAL_DATAGRAM - HEADER_BYTES);

  private Gelf() {}

  public static boolean isGelf(String mediaType) {
    return mediaType.startsWith(MEDIA_TYPE);
  }

  /** A layout that was told to write line breaks says so in a parameter. */
  static boolean wantsZeroBytes(String mediaType) {
    return mediaType.equals(MEDIA_TYPE);
  }

  /** The events, with a zero byte in place of the line break that ends each. */
  static ByteBuffer withZeroBytes(Batch batch) {
    int start = batch.start(0);
    byte[] bytes = Arrays.copyOfRange(batch.bytes(), start, batch.end(batch.size() - 1));
    for (int index = 0; index < batch.size(); index++) {
      int last = batch.end(index) - start - 1;
      if (last >= 0 && bytes[last] == '\n') {
        bytes[last] = 0;
      }
    }
    return ByteBuffer.wrap(bytes);
  }

  /** The datagrams of a message. */
  public static List<ByteBuffer> chunks(ByteBuffer message) {
    int length = message.remaining();
    if (length <= USUAL_DATAGRAM) {
      return List.of(message);
    }
    int each = Math.max(USUAL_DATAGRAM - HEADER_BYTES, (length - 1) / MAX_CHUNKS + 1);
    if (each > MAX_DATAGRAM - HEADER_BYTES) {
      throw new IllegalArgumentException(
          "it is too large for GELF's 128 chunks; set maxEventSize: 1MB to have such events cut");
    }
    int count = (length - 1) / each + 1;
    long id = ThreadLocalRandom.current().nextLong();
    List<ByteBuffer> chunks = new ArrayList<>();
    for (int at = 0; at < length; at += each) {
      int size = Math.min(each, length - at);
      chunks.add(
          ByteBuffer.allocate(HEADER_BYTES + size)
              .putShort(CHUNK_MAGIC)
              .putLong(id)
              .put((byte) chunks.size())
              .put((byte) count)
              .put(message.array(), message.arrayOffset() + message.position() + at, size)
              .flip());
    }
    return chunks;
  }
}
