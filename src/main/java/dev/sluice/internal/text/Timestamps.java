package dev.sluice.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.spi.Utf8Buffer;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Formats times, running the formatter about once a second: within a second only the digits of the
 * milliseconds change, and those are patched into a copy. Any thread may use it.
 */
public final class Timestamps {
  /** Three distinct digits, to find out where each lands. */
  private static final int PROBE_MILLIS = 987;

  private final DateTimeFormatter formatter;
  // Unguarded on purpose: the records are immutable, and a stale one only costs a format call.
  private Span current = new Span(0, 0, new byte[0], new int[0]);
  private long irregularSecond = Long.MIN_VALUE;

  /** The formatter must have a zone. */
  public Timestamps(DateTimeFormatter formatter) {
    this.formatter = formatter;
  }

  /** Appends a time. */
  public void append(long epochMillis, Utf8Buffer out) {
    Span span = current;
    if (epochMillis < span.from || epochMillis >= span.until) {
      span = spanOf(epochMillis);
      current = span;
    }
    int start = out.length();
    byte[] into = out.append(span.text).reserve(0);
    int millis = (int) (epochMillis - span.from);
    for (int digit : span.digits) {
      int place = digit & 3;
      int value = place == 0 ? millis / 100 : place == 1 ? millis / 10 % 10 : millis % 10;
      into[start + (digit >> 2)] = (byte) ('0' + value);
    }
  }

  private Span spanOf(long epochMillis) {
    long second = epochMillis - Math.floorMod(epochMillis, 1000);
    if (second != irregularSecond) {
      byte[] text = format(second);
      int[] digits = digitsOfMillis(text, format(second + PROBE_MILLIS));
      if (digits != null) {
        return new Span(second, second + 1000, text, digits);
      }
      irregularSecond = second;
    }
    return new Span(epochMillis, epochMillis + 1, format(epochMillis), new int[0]);
  }

  /** Returns null for a format whose length or other characters change within a second. */
  private static int @Nullable [] digitsOfMillis(byte[] whole, byte[] probe) {
    if (whole.length != probe.length) {
      return null;
    }
    int[] digits = new int[whole.length];
    int count = 0;
    for (int i = 0; i < whole.length; i++) {
      if (whole[i] != probe[i]) {
        if (whole[i] != '0' || probe[i] < '7' || probe[i] > '9') {
          return null;
        }
        digits[count++] = i << 2 | ('9' - probe[i]);
      }
    }
    return Arrays.copyOf(digits, count);
  }

  private byte[] format(long epochMillis) {
    return formatter.format(Instant.ofEpochMilli(epochMillis)).getBytes(UTF_8);
  }

  /**
   * A stretch of time with one text. Each digit is a position, shifted left by two, and which digit
   * goes there.
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Span(long from, long until, byte[] text, int[] digits) {}
}
