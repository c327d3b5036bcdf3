package dev.sluice.config.internal.tree;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileNotFoundException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

/** Turns a file's bytes into text, however an editor saved them. */
public final class ConfigText {
  /** The size of the largest config. */
  public static final int MAX_BYTES = 8 << 20;

  private ConfigText() {}

  /** Reads and decodes. Throws {@link Refusal}. */
  public static String read(String source, Callable<InputStream> opener) {
    return read(source, opener, null);
  }

  /** The same, with other words for a file that is missing. */
  static String read(String source, Callable<InputStream> opener, @Nullable String ifMissing) {
    byte[] bytes;
    try (InputStream in = opener.call()) {
      bytes = in.readNBytes(MAX_BYTES + 1);
    } catch (NoSuchFileException | FileNotFoundException e) {
      throw new Refusal(
          Origin.of(source),
          ifMissing != null
              ? ifMissing
              : "there is no such file; a relative path starts at " + Path.of("").toAbsolutePath());
    } catch (AccessDeniedException e) {
      throw new Refusal(Origin.of(source), "cannot be read: permission denied");
    } catch (Exception e) {
      throw new Refusal(Origin.of(source), "cannot be read: " + e.getMessage());
    }
    checkSize(source, bytes.length);
    return normalise(source, decode(source, bytes));
  }

  /** Drops a byte-order mark, and makes every line end with a line feed. Throws {@link Refusal}. */
  public static String normalise(String source, String text) {
    checkSize(source, text.length());
    return (text.startsWith("\uFEFF") ? text.substring(1) : text)
        .replace("\r\n", "\n")
        .replace('\r', '\n');
  }

  private static void checkSize(String source, int size) {
    if (size > MAX_BYTES) {
      throw new Refusal(Origin.of(source), "is larger than 8MiB, the most that a config may be");
    }
  }

  private static String decode(String source, byte[] bytes) {
    Charset charset = charsetOf(bytes);
    CharBuffer chars = CharBuffer.allocate(bytes.length);
    boolean failed = charset.newDecoder().decode(ByteBuffer.wrap(bytes), chars, true).isError();
    String text = chars.flip().toString();
    if (failed) {
      int line = 1 + (int) text.chars().filter(c -> c == '\n').count();
      throw new Refusal(
          new Origin(source, line, text.length() - text.lastIndexOf('\n'), ""),
          "this is not "
              + charset
              + " text; the file seems to be in a legacy code page such as Windows-1252, so save it"
              + " as UTF-8");
    }
    return text;
  }

  /**
   * A config begins with a byte-order mark or an ASCII character, so its first bytes tell its
   * encoding.
   */
  private static Charset charsetOf(byte[] bytes) {
    if (bytes.length < 2) {
      return UTF_8;
    }
    boolean wide =
        bytes.length >= 4 && (bytes[0] == 0 ? bytes[1] == 0 : bytes[2] == 0 && bytes[3] == 0);
    if (bytes[0] == 0 || (bytes[0] == (byte) 0xFE && bytes[1] == (byte) 0xFF)) {
      return Charset.forName(wide ? "UTF-32BE" : "UTF-16BE");
    }
    if (bytes[1] == 0 || (bytes[0] == (byte) 0xFF && bytes[1] == (byte) 0xFE)) {
      return Charset.forName(wide ? "UTF-32LE" : "UTF-16LE");
    }
    return UTF_8;
  }
}
