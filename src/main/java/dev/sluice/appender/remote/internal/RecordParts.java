package dev.sluice.appender.remote.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.spi.AppenderSetup;
import dev.sluice.spi.Batch;
import dev.sluice.spi.Utf8Buffer;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Writes and reads a record of several values. Each is its length in four bytes, or -1 for none,
 * and its bytes.
 */
public final class RecordParts {
  /** The framing of a form whose records are the layout's output as it is. */
  public static final AppenderSetup.Framing UNCHANGED = (event, line) -> true;

  /** Frames an event as one part, its line. */
  public static final AppenderSetup.Framing LINE_ALONE =
      (event, line) -> {
        add(takeLine(line), line);
        return true;
      };

  private RecordParts() {}

  /** Empties the buffer, and returns what the layout wrote, without its last line break. */
  public static byte[] takeLine(Utf8Buffer line) {
    byte[] bytes = line.reserve(0);
    int end = line.length();
    end -= end > 0 && bytes[end - 1] == '\n' ? 1 : 0;
    end -= end > 0 && bytes[end - 1] == '\r' ? 1 : 0;
    byte[] taken = Arrays.copyOf(bytes, end);
    line.setLength(0);
    return taken;
  }

  public static void add(byte @Nullable [] part, Utf8Buffer out) {
    out.append(ByteBuffer.allocate(Integer.BYTES).putInt(part == null ? -1 : part.length).array());
    if (part != null) {
      out.append(part);
    }
  }

  public static void addText(@Nullable String part, Utf8Buffer out) {
    add(part == null ? null : part.getBytes(UTF_8), out);
  }

  /** An event's bytes, to be read with {@link #next}. */
  public static ByteBuffer of(Batch batch, int index) {
    return ByteBuffer.wrap(
        batch.bytes(), batch.start(index), batch.end(index) - batch.start(index));
  }

  public static byte @Nullable [] next(ByteBuffer in) {
    int length = in.getInt();
    if (length < 0) {
      return null;
    }
    byte[] part = new byte[length];
    in.get(part);
    return part;
  }

  public static String nextText(ByteBuffer in) {
    byte[] part = next(in);
    return part == null ? "" : new String(part, UTF_8);
  }
}
