package dev.sluice.internal.pattern;

import dev.sluice.internal.line.BySource;
import dev.sluice.spi.PatternConverter;
import dev.sluice.spi.Utf8Buffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A word's width and cut modifiers. Lengths are in UTF-16 units, as in Logback.
 *
 * @param min pad to this length; if negative, on the right
 * @param max cut to this length; if negative, keep the beginning
 */
record Width(int min, int max) {
  static final Width ANY = new Width(0, Integer.MAX_VALUE);

  static Width of(@Nullable String min, @Nullable String max) {
    return min == null && max == null
        ? ANY
        : new Width(
            min == null ? 0 : Integer.parseInt(min),
            max == null ? Integer.MAX_VALUE : Integer.parseInt(max));
  }

  PatternConverter around(PatternConverter converter) {
    if (min == 0 && max == Integer.MAX_VALUE) {
      return converter;
    }
    return BySource.around(
        converter,
        (event, out) -> {
          int start = out.length();
          converter.append(event, out);
          fit(start, out);
        });
  }

  private void fit(int start, Utf8Buffer out) {
    int bytes = out.length() - start;
    int units = units(out.reserve(0), start, out.length());
    int keep = Math.abs(max);
    if (units <= keep) {
      pad(start, Math.abs(min) - units, out);
    } else if (units != bytes) {
      String text = out.takeFrom(start);
      out.append(text, max < 0 ? 0 : units - keep, max < 0 ? keep : units);
    } else {
      System.arraycopy(
          out.reserve(0), max < 0 ? start : start + bytes - keep, out.reserve(0), start, keep);
      out.setLength(start + keep);
    }
  }

  private void pad(int start, int spaces, Utf8Buffer out) {
    if (spaces > 0) {
      int end = out.length();
      byte[] into = out.reserve(spaces);
      int gap = min < 0 ? end : start;
      System.arraycopy(into, gap, into, gap + spaces, end - gap);
      Arrays.fill(into, gap, gap + spaces, (byte) ' ');
      out.setLength(end + spaces);
    }
  }

  private static int units(byte[] utf8, int start, int end) {
    int units = 0;
    for (int i = start; i < end; i++) {
      int lead = utf8[i] & 0xFF;
      units += lead >= 0xF0 ? 2 : (lead & 0xC0) == 0x80 ? 0 : 1;
    }
    return units;
  }
}
