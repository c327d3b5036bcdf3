package dev.sluice.internal.line;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.internal.text.Encoded;
import dev.sluice.spi.LogEvent;
import dev.sluice.spi.PatternConverter;
import dev.sluice.spi.Utf8Buffer;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/**
 * Formats times, running the formatter about once a second: within a second only the digits of the
 * milliseconds change, and those are patched into a copy. Any thread may use it.
 */
public final class Timestamps implements PatternConverter {
  /** Three distinct digits, to find out where each lands. */
  private static final int PROBE_MILLIS = 987;

  private final LongFunction<String> formatter;
  // Unguarded on purpose: the records are immutable, and a stale one only costs a format call.
  private Span current = new Span(0, 0, Encoded.of(""), new int[0]);
  private long irregularSecond = Long.MIN_VALUE;

  /** The formatter must have a zone. */
  public Timestamps(DateTimeFormatter formatter) {
    this(time -> formatter.format(Instant.ofEpochMilli(time)));
  }

  private Timestamps(LongFunction<String> formatter) {
    this.formatter = formatter;
  }

  /** Milliseconds since 1970. */
  public static Timestamps epochMillis() {
    return new Timestamps(time -> Long.toString(time));
  }

  @Override
  public void append(LogEvent event, Utf8Buffer out) {
    long epochMillis = event.epochMillis();
    Span span = current;
    if (epochMillis < span.from || epochMillis >= span.until) {
      span = spanOf(epochMillis);
      current = span;
    }
    int start = out.length();
    span.text.appendTo(out);
    byte[] into = out.reserve(0);
    int millis = (int) (epochMillis - span.from);
    int hundreds = millis / 100;
    int tens = millis / 10;
    int places = hundreds | (tens - 10 * hundreds) << 8 | (millis - 10 * tens) << 16;
    for (int digit : span.digits) {
      into[start + (digit >> 2)] = (byte) ('0' + (places >> (8 * (digit & 3))));
    }
  }

  private Span spanOf(long epochMillis) {
    long second = epochMillis - Math.floorMod(epochMillis, 1000);
    if (second != irregularSecond) {
      String text = formatter.apply(second);
      int[] digits =
          digitsOfMillis(
              text.getBytes(UTF_8), formatter.apply(second + PROBE_MILLIS).getBytes(UTF_8));
      if (digits != null) {
        return new Span(second, second + 1000, Encoded.of(text), digits);
      }
      irregularSecond = second;
    }
    return new Span(
        epochMillis, epochMillis + 1, Encoded.of(formatter.apply(epochMillis)), new int[0]);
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

  /**
   * A stretch of time with one text. Each digit is a position, shifted left by two, and which digit
   * goes there.
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Span(long from, long until, Encoded text, int[] digits) {}
}
