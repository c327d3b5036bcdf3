package dev.sluice.internal.event;

import dev.sluice.spi.Utf8Buffer;

/** One thread's copy of what some steps of a layout wrote for its last event. */
public final class KeptText {
  private static final int MAX_BYTES = 256;

  private final byte[] bytes = new byte[MAX_BYTES];
  private int length = -1;
  private long key;

  KeptText() {}

  /**
   * Forgets the text, unless it is of the same layout and run of like events, for which the key
   * stands.
   */
  KeptText validFor(long otherKey) {
    if (key != otherKey) {
      key = otherKey;
      length = -1;
    }
    return this;
  }

  /** Appends the text, if there is one. */
  public boolean appendTo(Utf8Buffer out) {
    if (length < 0) {
      return false;
    }
    int at = out.length();
    System.arraycopy(bytes, 0, out.reserve(length), at, length);
    out.setLength(at + length);
    return true;
  }

  /** Keeps a buffer's text from a position to its end. */
  public void keep(Utf8Buffer from, int start) {
    int size = from.length() - start;
    if (size <= MAX_BYTES) {

      System.arraycopy(from.reserve(0), start, bytes, 0, size);
      length = size;
    }
  }
}
