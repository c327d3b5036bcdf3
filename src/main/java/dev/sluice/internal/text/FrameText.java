package dev.sluice.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.jspecify.annotations.Nullable;

/**
 * The text of stack frames, remembered by value: a service's exceptions pass through the same few
 * places.
 */
final class FrameText {
  private static final int SLOTS = 4096;
  // Unguarded on purpose: entries are immutable, and a lost one is only made again.
  private static final @Nullable Known[] KNOWN = new Known[SLOTS];

  private FrameText() {}

  /** "at ", the frame and a line break, in UTF-8. Do not change it. */
  static byte[] lineOf(StackTraceElement frame) {
    int hash =
        (frame.getClassName().hashCode() * 31 + frame.getMethodName().hashCode()) * 31
            + frame.getLineNumber();
    int slot = (hash ^ (hash >>> 16)) & (SLOTS - 1);
    Known known = KNOWN[slot];
    if (known == null || !known.frame.equals(frame)) {
      known = new Known(frame, ("at " + frame + System.lineSeparator()).getBytes(UTF_8));
      KNOWN[slot] = known;
    }
    return known.text;
  }

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Known(StackTraceElement frame, byte[] text) {}
}
