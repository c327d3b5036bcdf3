package dev.sluice.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.spi.Utf8Buffer;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Writes the commonest values as their {@code toString} would, without making a string. */
public final class ScalarText {
  private static final byte[] HEX = "0123456789abcdef".getBytes(UTF_8);
  private static final int UUID_LENGTH = 36;

  /** From here on Java writes a double with an exponent. */
  private static final double LEAST_WITH_EXPONENT = 1e7;

  private ScalarText() {}

  /** Returns false, having written nothing, for any other value. */
  public static boolean append(@Nullable Object value, Utf8Buffer out) {
    if (value instanceof Integer number) {
      out.append(number.longValue());
    } else if (value instanceof Long number) {
      out.append(number.longValue());
    } else if (value instanceof UUID id) {
      appendUuid(id, out);
    } else {
      return value instanceof Double number && appendThousandths(number, out);
    }
    return true;
  }

  /** Appends any value whose {@code toString} is safe to call. */
  public static void appendAny(@Nullable Object value, Utf8Buffer out) {
    if (!append(value, out)) {
      out.append(String.valueOf(value));
    }
  }

  /**
   * Prices and measures have few decimals. If three give the same double back, no shorter text is
   * nearer to it.
   */
  private static boolean appendThousandths(double number, Utf8Buffer out) {
    double size = Math.abs(number);
    long thousandths = (long) (size * 1000 + 0.5);
    if (size >= LEAST_WITH_EXPONENT || thousandths == 0 || thousandths / 1000.0 != size) {
      return false;
    }
    if (number < 0) {
      out.append('-');
    }
    int fraction = (int) (thousandths % 1000);
    byte[] into = out.append(thousandths / 1000).reserve(4);
    int at = out.length();
    into[at] = '.';
    into[at + 1] = (byte) ('0' + fraction / 100);
    into[at + 2] = (byte) ('0' + fraction / 10 % 10);
    into[at + 3] = (byte) ('0' + fraction % 10);
    out.setLength(at + (fraction % 100 == 0 ? 2 : fraction % 10 == 0 ? 3 : 4));
    return true;
  }

  private static void appendUuid(UUID id, Utf8Buffer out) {
    byte[] into = out.reserve(UUID_LENGTH);
    int at = out.length();
    long high = id.getMostSignificantBits();
    long low = id.getLeastSignificantBits();
    putHex(high >>> 32, into, at, 8);
    putHex(high >>> 16, into, at + 9, 4);
    putHex(high, into, at + 14, 4);
    putHex(low >>> 48, into, at + 19, 4);
    putHex(low, into, at + 24, 12);
    for (int dash = 8; dash < 24; dash += 5) {
      into[at + dash] = '-';
    }
    out.setLength(at + UUID_LENGTH);
  }

  private static void putHex(long bits, byte[] into, int at, int digits) {
    for (int i = 0; i < digits; i++) {
      into[at + i] = HEX[(int) (bits >>> (4 * (digits - 1 - i))) & 15];
    }
  }
}
