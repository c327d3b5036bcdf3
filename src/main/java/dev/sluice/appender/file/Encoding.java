package dev.sluice.appender.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.spi.Batch;
import dev.sluice.spi.Level;
import dev.sluice.spi.LogEvent;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.Arrays;

/**
 * A file's charset. Java puts a byte-order mark before every text that it encodes, and here it is
 * split off.
 */
final class Encoding {
  private final Charset charset;
  private final int unit;
  private final byte[] mark;

  private final byte[] preamble;

  /** {@code header} is what the layout begins a file with. */
  Encoding(Charset charset, String header) {
    this.charset = charset;
    byte[] one = "a".getBytes(charset);
    unit = "aa".getBytes(charset).length - one.length;
    mark = Arrays.copyOf(one, one.length - unit);
    preamble = header.isEmpty() ? mark : header.getBytes(charset);
  }

  /** What a file begins with. Do not change it. */
  byte[] preamble() {
    return preamble;
  }

  /** How many bytes the shortest character has. */
  int unit() {
    return unit;
  }

  /** The text, without a mark. */
  byte[] encode(String text) {
    byte[] marked = text.getBytes(charset);
    return Arrays.copyOfRange(marked, Math.min(mark.length, marked.length), marked.length);
  }

  /** The batch with its bytes in this charset. */
  Batch convert(Batch batch) {
    return charset.equals(UTF_8) ? batch : new Converted(batch);
  }

  private final class Converted implements Batch {
    private final Batch original;
    private final int[] bounds;
    private final byte[] bytes;

    Converted(Batch original) {
      this.original = original;
      bounds = new int[original.size() + 1];
      ByteArrayOutputStream all = new ByteArrayOutputStream();
      for (int i = 0; i < original.size(); i++) {
        all.writeBytes(encode(original.text(i)));
        bounds[i + 1] = all.size();
      }
      bytes = all.toByteArray();
    }

    @Override
    public byte[] bytes() {
      return bytes;
    }

    @Override
    public int start(int index) {
      return bounds[index];
    }

    @Override
    public int end(int index) {
      return bounds[index + 1];
    }

    @Override
    public int size() {
      return original.size();
    }

    @Override
    public Level level(int index) {
      return original.level(index);
    }

    @Override
    public long epochMillis(int index) {
      return original.epochMillis(index);
    }

    @Override
    public LogEvent event(int index) {
      return original.event(index);
    }

    @Override
    public String text(int index) {
      return original.text(index);
    }

    @Override
    public void markWritten(int count) {
      original.markWritten(count);
    }

    @Override
    public void reject(int index, Throwable reason) {
      original.reject(index, reason);
    }

    @Override
    public void defer(int index, IOException reason) {
      original.defer(index, reason);
    }
  }
}
