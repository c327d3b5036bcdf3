package dev.sluice.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.spi.Utf8Buffer;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * Text in UTF-8, made to be appended again and again.
 *
 * <p>A line is a dozen short pieces, and {@code System.arraycopy} costs more to set up than a short
 * piece takes to copy. So a short one is kept in longs and stored whole; the surplus bytes land
 * past the end of the buffer, where the next piece overwrites them.
 */
public final class Encoded {
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final int SHORT = 3 * Long.BYTES;

  private final byte[] bytes;
  private final int length;
  private final long first;
  private final long second;
  private final long third;

  private Encoded(byte[] bytes) {
    this.bytes = bytes;
    length = bytes.length;
    byte[] padded = Arrays.copyOf(bytes, SHORT);
    first = (long) LONGS.get(padded, 0);
    second = (long) LONGS.get(padded, Long.BYTES);
    third = (long) LONGS.get(padded, 2 * Long.BYTES);
  }

  /** Encodes a text. */
  public static Encoded of(String text) {
    return new Encoded(text.getBytes(UTF_8));
  }

  /** Copies a buffer from a position to its end. */
  public static Encoded copyOf(Utf8Buffer buffer, int start) {
    return new Encoded(Arrays.copyOfRange(buffer.reserve(0), start, buffer.length()));
  }

  /** Appends the text. */
  public void appendTo(Utf8Buffer out) {
    if (length > SHORT) {
      out.append(bytes);
      return;
    }
    byte[] into = out.reserve(SHORT);
    int at = out.length();
    LONGS.set(into, at, first);
    if (length > Long.BYTES) {
      LONGS.set(into, at + Long.BYTES, second);
      LONGS.set(into, at + 2 * Long.BYTES, third);
    }
    out.setLength(at + length);
  }
}
