package dev.sluice.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.internal.CacheSlots;
import dev.sluice.spi.Utf8Buffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The text of stack frames, remembered by their values: a service's exceptions pass through the
 * same few places, and in a storm of errors whole traces repeat.
 */
final class FrameText {
  private static final int MAX_BLOCK_BYTES = 16 * 1024;
  private static final @Nullable Line[] LINES = new Line[4096];
  private static final @Nullable Block[] BLOCKS = new Block[128];

  private FrameText() {}

  /** Appends a line for each of the first {@code count} frames. */
  static void append(StackTraceElement[] frames, int count, String margin, Utf8Buffer out) {
    int hash = count;
    for (int i = 0; i < count; i++) {
      hash = hash * 31 + frames[i].getLineNumber();
    }
    int slot = CacheSlots.slot(hash, BLOCKS);
    for (int way = 0; way < 2; way++) {
      Block block = BLOCKS[slot ^ way];
      if (block != null
          && block.hash == hash
          && block.margin.equals(margin)
          && Arrays.equals(block.frames, 0, block.frames.length, frames, 0, count)) {
        out.append(block.text);
        return;
      }
    }
    int start = out.length();
    for (int i = 0; i < count; i++) {
      out.append(margin).append(lineOf(frames[i]));
    }
    int free =
        out.length() - start > MAX_BLOCK_BYTES
            ? CacheSlots.REFUSED
            : CacheSlots.admit(slot, BLOCKS);
    if (free != CacheSlots.REFUSED) {
      BLOCKS[free] =
          new Block(
              hash,
              margin,
              Arrays.copyOf(frames, count),
              Arrays.copyOfRange(out.reserve(0), start, out.length()));
    }
  }

  /** A miss has to make the text anyway, so here it always evicts. */
  private static byte[] lineOf(StackTraceElement frame) {
    int slot =
        CacheSlots.slot(
            (frame.getClassName().hashCode() * 31 + frame.getMethodName().hashCode()) * 31
                + frame.getLineNumber(),
            LINES);
    Line line = LINES[slot];
    if (line == null || !line.frame.equals(frame)) {
      line = new Line(frame, ("at " + frame + System.lineSeparator()).getBytes(UTF_8));
      LINES[slot] = line;
    }
    return line.text;
  }

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Line(StackTraceElement frame, byte[] text) {}

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Block(int hash, String margin, StackTraceElement[] frames, byte[] text) {}
}
