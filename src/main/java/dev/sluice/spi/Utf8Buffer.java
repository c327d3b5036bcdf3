package dev.sluice.spi;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.Objects;

/**
 * A growing run of UTF-8 text, which layouts append to. Half a surrogate pair is written as {@code
 * ?}, so the bytes are always valid. One thread uses it at a time.
 */
public final class Utf8Buffer {
  /** The digits of 00 to 99. */
  private static final byte[] PAIRS = new byte[200];

  private static final long[] POWERS = new long[19];

  static {
    for (int i = 0; i < 100; i++) {
      PAIRS[2 * i] = (byte) ('0' + i / 10);
      PAIRS[2 * i + 1] = (byte) ('0' + i % 10);
    }
    POWERS[0] = 1;
    for (int i = 1; i < POWERS.length; i++) {
      POWERS[i] = POWERS[i - 1] * 10;
    }
  }

  private byte[] bytes = new byte[512];
  private int length;

  /** Makes an empty buffer. */
  public Utf8Buffer() {}

  /** The number of bytes held. */
  public int length() {
    return length;
  }

  /** Cuts the text, or takes in bytes that were written straight into {@link #reserve}'s array. */
  public void setLength(int newLength) {
    length = Objects.checkIndex(newLength, bytes.length + 1);
  }

  /**
   * Returns the backing array, with room for {@code extra} more bytes. The next append may replace
   * it.
   */
  public byte[] reserve(int extra) {
    return extra <= bytes.length - length ? bytes : grow(extra);
  }

  private byte[] grow(int extra) {
    bytes = Arrays.copyOf(bytes, Math.max(Math.addExact(length, extra), bytes.length * 2));
    return bytes;
  }

  /** Appends text. */
  public Utf8Buffer append(String text) {
    return append(text, 0, text.length());
  }

  /** Appends the characters from {@code start} up to {@code end}. */
  @SuppressWarnings(
      "deprecation") // That getBytes drops each character's high byte, which ASCII lacks.
  public Utf8Buffer append(String text, int start, int end) {
    // The compiler makes a few vector instructions of this loop and of the copy, but not of one
    // loop that does both.
    int all = 0;
    for (int i = start; i < end; i++) {
      all |= text.charAt(i);
    }
    if (all >= 0x80) {
      appendBeyondAscii(text, start, end);
    } else {
      text.getBytes(start, end, reserve(end - start), length);
      length += end - start;
    }
    return this;
  }

  /** Appends one character. */
  public Utf8Buffer append(char c) {
    if (c < 0x80) {
      reserve(1)[length++] = (byte) c;
    } else {
      appendCodePoint(c);
    }
    return this;
  }

  /** Appends a number in decimal. */
  public Utf8Buffer append(long number) {
    if (number < 0) {
      return number == Long.MIN_VALUE
          ? append("-9223372036854775808")
          : append('-').append(-number);
    }
    int digits = digitsOf(number);
    byte[] into = reserve(digits);
    int at = length + digits;
    long rest = number;
    while (rest >= 10) {
      long hundreds = rest / 100;
      int pair = 2 * (int) (rest - hundreds * 100);
      into[--at] = PAIRS[pair + 1];
      into[--at] = PAIRS[pair];
      rest = hundreds;
    }
    if (at > length) {
      into[length] = (byte) ('0' + rest);
    }
    length += digits;
    return this;
  }

  /** 1233 / 4096 is just under the decimal logarithm of 2, so the guess is right or one short. */
  private static int digitsOf(long number) {
    int guess = ((Long.SIZE - Long.numberOfLeadingZeros(number | 1)) * 1233) >>> 12;
    return (number | 1) >= POWERS[guess] ? guess + 1 : guess;
  }

  /** Appends text that is UTF-8 already, such as a constant encoded ahead of time. */
  public Utf8Buffer append(byte[] utf8) {
    System.arraycopy(utf8, 0, reserve(utf8.length), length, utf8.length);
    length += utf8.length;
    return this;
  }

  /** Returns the text from a byte position to the end, and removes it. */
  public String takeFrom(int start) {
    String text = new String(bytes, start, length - start, UTF_8);
    length = start;
    return text;
  }

  @Override
  public String toString() {
    return new String(bytes, 0, length, UTF_8);
  }

  private void appendBeyondAscii(String text, int start, int end) {
    reserve(end - start);
    int i = start;
    while (i < end) {
      char c = text.charAt(i++);
      if (Character.isHighSurrogate(c) && i < end && Character.isLowSurrogate(text.charAt(i))) {
        appendCodePoint(Character.toCodePoint(c, text.charAt(i++)));
      } else {
        append(c);
      }
    }
  }

  private void appendCodePoint(int point) {
    byte[] into = reserve(4);
    if (point >= Character.MIN_SURROGATE && point <= Character.MAX_SURROGATE) {
      into[length++] = '?';
      return;
    }
    int following = point < 0x800 ? 1 : point < 0x10000 ? 2 : 3;
    into[length++] = (byte) ((0xFF80 >> following) | (point >> (6 * following)));
    for (int i = following - 1; i >= 0; i--) {
      into[length++] = (byte) (0x80 | ((point >> (6 * i)) & 0x3F));
    }
  }
}
