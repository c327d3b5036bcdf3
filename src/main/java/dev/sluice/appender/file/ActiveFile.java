package dev.sluice.appender.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.spi.FileConverter;
import java.io.Closeable;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One open log file. It appends through a stream rather than a channel, because an interrupt would
 * close a channel, and because appending leaves no gap when another program truncates the file.
 */
final class ActiveFile implements Closeable {
  private final Path path;
  private final FileOutputStream file;
  private final OutputStream out;
  private final boolean plain;
  private final @Nullable Object identity;
  private long size;

  ActiveFile(Path path, List<FileConverter> converters) throws IOException {
    this.path = path;
    plain = converters.isEmpty();
    file = create(path);
    try {
      BasicFileAttributes attributes = Files.readAttributes(path, BasicFileAttributes.class);
      identity = attributes.fileKey();
      size = attributes.size();
      out = Converters.wrap(converters, file, String.valueOf(path.getFileName()));
      if (plain && endsMidLine()) {
        byte[] newline = System.lineSeparator().getBytes(UTF_8);
        write(newline, 0, newline.length);
      }
    } catch (IOException | RuntimeException e) {
      file.close();
      throw e;
    }
  }

  /** Opens a file for appending, making it and its folders if need be. */
  static FileOutputStream create(Path path) throws IOException {
    Path folder = path.getParent();
    if (folder != null && !Files.isDirectory(folder)) {
      Files.createDirectories(folder);
    }
    return new FileOutputStream(path.toFile(), true);
  }

  /** A crash or a full disk can tear the last line, which must not swallow the next. */
  private boolean endsMidLine() {
    if (size == 0) {
      return false;
    }
    try (RandomAccessFile reader = new RandomAccessFile(path.toFile(), "r")) {
      reader.seek(size - 1);
      return reader.read() != '\n';
    } catch (IOException writeOnly) {
      return false;
    }
  }

  long size() {
    return size;
  }

  void write(byte[] bytes, int start, int length) throws IOException {
    out.write(bytes, start, length);
    size += length;
    if (!plain) {
      out.flush();
    }
  }

  /** After a write has failed: how many of its bytes are in the file all the same. */
  long bytesOfFailedWrite() {
    return plain ? path.toFile().length() - size : 0;
  }

  /**
   * Whether the path still leads to this file. If so, its size is read again, as others may have
   * changed it.
   */
  boolean isAtItsPath() {
    try {
      BasicFileAttributes attributes = Files.readAttributes(path, BasicFileAttributes.class);
      size = attributes.size();
      return Objects.equals(identity, attributes.fileKey());
    } catch (IOException gone) {
      return false;
    }
  }

  @Override
  public void close() throws IOException {
    try (file) {
      out.close();
    }
  }
}
