package dev.sluice.appender.file;

import static java.util.Objects.requireNonNull;

import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.FileNotFoundException;
import java.io.FileOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One open log file. It appends through a stream rather than a channel, because an interrupt would
 * close a channel, and because appending leaves no gap when another program truncates the file.
 */
final class ActiveFile implements Closeable {

  private final FileSettings settings;
  private final FileOutputStream file;
  private final @Nullable MappedStream mapped;

  private final @Nullable Object identity;
  private Path path;
  private OutputStream out;
  private long size;
  private boolean looksAtEnd = true;

  /** What converters write ahead of the first event waits here, so that an empty file stays so. */
  private @Nullable ByteArrayOutputStream header;

  private ActiveFile(Path path, FileSettings settings) throws IOException {
    this.path = path;
    this.settings = settings;
    file = create(path, settings.ownership());
    try {
      mapped = settings.mapped() ? new MappedStream(path, settings.encoding().unit()) : null;
      BasicFileAttributes attributes = Files.readAttributes(path, BasicFileAttributes.class);
      identity = attributes.fileKey();
      size = attributes.size();
      out = mapped != null ? mapped : file;
    } catch (IOException | RuntimeException e) {
      file.close();
      throw e;
    }
  }

  static ActiveFile open(Path path, FileSettings settings) throws IOException {
    ActiveFile file = new ActiveFile(path, settings);
    file.startConverters();
    return file;
  }

  /**
   * Opens an empty file that takes no events until it is {@linkplain #moveTo moved} to its place.
   */
  static ActiveFile standby(Path path, FileSettings settings) throws IOException {
    Files.deleteIfExists(path);
    return new ActiveFile(path, settings);
  }

  /**
   * Gives a standby its name, which needs no descriptor. Returns false if that is not to be had.
   */
  boolean moveTo(Path target) throws IOException {
    try {
      ExclusiveMove.move(path, target);
    } catch (IOException taken) {
      return false;
    }
    path = target;
    if (mapped != null) {
      mapped.movedTo(target);
    }
    if (!isAtItsPath()) {
      return false;
    }
    startConverters();
    return true;
  }

  private void startConverters() throws IOException {
    try {
      if (!settings.converters().isEmpty() && size > 0) {
        out = Converters.resume(settings.converters(), new Counted(file), path);
      } else if (!settings.converters().isEmpty()) {
        header = new ByteArrayOutputStream();
        out =
            Converters.wrap(
                settings.converters(), new Counted(file), String.valueOf(path.getFileName()));
      }
    } catch (IOException | RuntimeException e) {
      file.close();
      throw e;
    }
  }

  /** Opens a file for appending, making it and its folders if need be. */
  static FileOutputStream create(Path path, Ownership ownership) throws IOException {
    return VanishedFileRetry.retry(() -> createOnce(path, ownership));
  }

  private static FileOutputStream createOnce(Path path, Ownership ownership) throws IOException {
    Folders.create(requireNonNull(path.getParent()));
    ownership.createIfAbsent(path);
    FileOutputStream stream = new FileOutputStream(path.toFile(), true);
    try {
      ownership.applyTo(path);
    } catch (IOException e) {
      stream.close();
      throw e;
    }
    return stream;
  }

  /** The size that the file has once it is ready for the next event. */
  long size() throws IOException {
    if (looksAtEnd && size > 0) {
      mendEnd();
    }
    looksAtEnd = false;
    return Math.max(size, settings.encoding().preamble().length);
  }

  /** A crash or a full disk can tear the last line, which must not swallow the next. */
  private void mendEnd() throws IOException {
    Encoding encoding = settings.encoding();
    byte[] newline = encoding.encode("\n");
    byte[] last = new byte[newline.length];
    if (!settings.converters().isEmpty()
        || size <= encoding.preamble().length
        || !Files.isReadable(path)) {
      return;
    }
    try (RandomAccessFile reader = new RandomAccessFile(path.toFile(), "r")) {
      reader.seek(Math.max(0, size - last.length));
      if (reader.read(last) == last.length
          && Arrays.equals(last, newline)
          && size % encoding.unit() == 0) {
        return;
      }
    } catch (FileNotFoundException noDescriptorLeft) {
      // The event matters more than a line that is seldom torn.
      return;
    }
    byte[] restOfCharacter = new byte[Math.floorMod(-size, encoding.unit())];
    for (byte[] bytes : List.of(restOfCharacter, encoding.encode(System.lineSeparator()))) {
      append(bytes, 0, bytes.length);
    }
  }

  void write(byte[] bytes, int start, int length) throws IOException {
    boolean empty = size == 0;
    ByteArrayOutputStream held = header;
    if (held != null) {
      held.writeTo(file);
      size += held.size();
      header = null;
    }
    if (empty && settings.encoding().preamble().length > 0) {
      append(settings.encoding().preamble(), 0, settings.encoding().preamble().length);
    }
    append(bytes, start, length);
    if (settings.fsync()) {
      if (mapped != null) {
        mapped.force();
      }
      file.getFD().sync();
    }
  }

  private void append(byte[] bytes, int start, int length) throws IOException {
    out.write(bytes, start, length);
    if (settings.converters().isEmpty()) {
      size += length;
    } else {
      out.flush();
    }
  }

  /** After a write has failed: how many of its bytes are in the file all the same. */
  long bytesOfFailedWrite() {
    return settings.converters().isEmpty() && mapped == null && !settings.fsync()
        ? path.toFile().length() - size
        : 0;
  }

  /**
   * Whether the path still leads to this file. If so, its size is read again, as others may have
   * changed it.
   */
  boolean isAtItsPath() {
    try {
      BasicFileAttributes attributes = Files.readAttributes(path, BasicFileAttributes.class);
      long actual = mapped == null ? attributes.size() : mapped.position();
      // Another JVM may have been killed in the middle of a line.
      looksAtEnd |= settings.shared() && actual != size;
      size = actual;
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

  /** Counts what converters put in the file, which need not be as long as what they are given. */
  private final class Counted extends FilterOutputStream {
    Counted(OutputStream file) {
      super(file);
    }

    @Override
    public void write(int one) throws IOException {
      write(new byte[] {(byte) one}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int start, int length) throws IOException {
      if (header != null) {
        header.write(bytes, start, length);
      } else {
        file.write(bytes, start, length);
        size += length;
      }
    }
  }
}
