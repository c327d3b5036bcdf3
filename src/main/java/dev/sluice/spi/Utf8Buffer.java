package dev.sluice.spi;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.Objects;

/**
 * A growing run of UTF-8 text, which layouts append to. Half a surrogate pair is written as {@code
 * ?}, so the bytes are always valid. One thread uses it at a time.
 */
public final class Utf8Buffer {
  private static final int MAX_LONG_DIGITS = 19;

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
    Objects.checkIndex(newLength, bytes.length + 1);
    length = newLength;
  }

  /**
   * Returns the backing array, with room for {@code extra} more bytes. The next append may replace
   * it.
   */
  public byte[] reserve(int extra) {
    if (extra > bytes.length - length) {
      bytes = Arrays.copyOf(bytes, Math.max(Math.addExact(length, extra), bytes.length * 2));
    }
    return bytes;
  }

  /** Appends text. */
  public Utf8Buffer append(String text) {
    return append(text, 0, text.length());
  }

  /** Appends the characters from {@code start} up to {@code end}. */
  public Utf8Buffer append(String text, int start, int end) {
    byte[] into = reserve(end - start);
    int shift = length - start;
    for (int i = start; i < end; i++) {
      char c = text.charAt(i);
      if (c >= 0x80) {
        length = shift + i;
        appendBeyondAscii(text, i, end);
        return this;
      }
      into[shift + i] = (byte) c;
    }
    length = shift + end;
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
    int digits = 1;
    for (long bound = 10; digits < MAX_LONG_DIGITS && number >= bound; bound *= 10) {
      digits++;
    }
    byte[] into = reserve(digits);
    long rest = number;
    for (int at = length + digits - 1; at >= length; at--) {
      long tens = rest / 10;
      into[at] = (byte) ('0' + rest - tens * 10);
      rest = tens;
    }
    length += digits;
    return this;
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
