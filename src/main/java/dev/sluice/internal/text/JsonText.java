package dev.sluice.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.spi.KeyValue;
import dev.sluice.spi.Utf8Buffer;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Collection;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Writes JSON values that any strict parser accepts. */
public final class JsonText {
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final long ONES = 0x0101010101010101L;
  private static final byte[] HEX = "0123456789ABCDEF".getBytes(UTF_8);

  /** For each byte: 0 if it stands for itself, else the letter that follows the backslash. */
  private static final byte[] ESCAPES = new byte[256];

  static {
    Arrays.fill(ESCAPES, 0, ' ', (byte) 'u');
    String plain = "\"\\\b\t\n\f\r";
    for (int i = 0; i < plain.length(); i++) {
      ESCAPES[plain.charAt(i)] = (byte) "\"\\btnfr".charAt(i);
    }
  }

  private JsonText() {}

  /**
   * Appends {@code ,"name":}. {@link #closeObject} turns the first comma into the opening brace.
   */
  public static void appendKey(String name, Utf8Buffer out) {
    appendString(name, out.append(','));
    out.append(':');
  }

  /** Makes an object of the members appended since {@code start}. */
  public static void closeObject(int start, Utf8Buffer out) {
    close(start, '{', '}', out);
  }

  /** Appends a quoted string. */
  public static void appendString(String text, Utf8Buffer out) {
    int start = out.append('"').length();
    escapeFrom(start, out.append(text));
    out.append('"');
  }

  /** Escapes the text from a position to the end, for the inside of a string. */
  public static void escapeFrom(int start, Utf8Buffer out) {
    int first = firstToEscape(out.reserve(Long.BYTES), start, out.length());
    if (first < out.length()) {
      grow(first, out);
    }
  }

  /**
   * Appends a value of the kinds that {@link KeyValue} allows. NaN and the infinities become
   * strings.
   */
  public static void appendValue(@Nullable Object value, Utf8Buffer out) {
    int start = out.length();
    if (value instanceof String text) {
      appendString(text, out);
    } else if (value == null || value instanceof Boolean || isFiniteNumber(value)) {
      ScalarText.appendAny(value, out);
    } else if (value instanceof Map<?, ?> map) {
      UniqueKeys keys = new UniqueKeys(Set.of());
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        appendKey(keys.claim(String.valueOf(entry.getKey())), out);
        appendValue(entry.getValue(), out);
      }
      closeObject(start, out);
    } else if (value instanceof Collection<?> items) {
      for (Object item : items) {
        appendValue(item, out.append(','));
      }
      close(start, '[', ']', out);
    } else {
      appendString(value.toString(), out);
    }
  }

  private static boolean isFiniteNumber(Object value) {
    boolean floating = value instanceof Double || value instanceof Float;
    return value instanceof Number number && (!floating || Double.isFinite(number.doubleValue()));
  }

  private static void close(int start, char open, char close, Utf8Buffer out) {
    if (out.length() == start) {
      out.append(open);
    } else {
      out.reserve(0)[start] = (byte) open;
    }
    out.append(close);
  }

  /**
   * Looks at eight bytes at a time, since most text needs no escape. May return a position past the
   * end.
   */
  private static int firstToEscape(byte[] bytes, int start, int end) {
    for (int at = start; at < end; at += Long.BYTES) {
      long word = (long) LONGS.get(bytes, at);
      // Subtracting sets a byte's top bit if it is below a space, or is zero after the exclusive
      // or.
      long below =
          (word - ONES * ' ') | ((word ^ (ONES * '"')) - ONES) | ((word ^ (ONES * '\\')) - ONES);
      long found = below & ~word & (ONES << 7);
      if (found != 0) {
        return at + Long.numberOfTrailingZeros(found) / Byte.SIZE;
      }
    }
    return end;
  }

  /** Grows the text in place, from its end backwards. */
  private static void grow(int first, Utf8Buffer out) {
    int end = out.length();
    byte[] bytes = out.reserve(0);
    int growth = 0;
    for (int i = first; i < end; i++) {
      byte escape = ESCAPES[bytes[i] & 0xFF];
      growth += escape == 0 ? 0 : escape == 'u' ? 5 : 1;
    }
    bytes = out.reserve(growth);
    int to = end + growth;
    out.setLength(to);
    for (int i = end - 1; i >= first; i--) {
      byte plain = bytes[i];
      byte escape = ESCAPES[plain & 0xFF];
      if (escape == 0) {
        bytes[--to] = plain;
        continue;
      }
      if (escape == 'u') {
        bytes[--to] = HEX[plain & 15];
        bytes[--to] = HEX[plain >> 4];
        bytes[--to] = '0';
        bytes[--to] = '0';
      }
      bytes[--to] = escape;
      bytes[--to] = '\\';
    }
  }
}
