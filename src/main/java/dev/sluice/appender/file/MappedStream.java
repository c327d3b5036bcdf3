package dev.sluice.appender.file;

import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.MappedByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import org.jspecify.annotations.Nullable;

/**
 * Appends through a memory mapping, a region at a time. The file is longer than its content until
 * it is closed.
 *
 * <p>Touching a mapped page that has no disk behind it kills the write with an asynchronous error.
 * So each region is first written with zeros, which makes a full disk an ordinary exception, and
 * each write first checks that nobody has truncated the file.
 */
final class MappedStream extends OutputStream {
  private static final int REGION_BYTES = 1 << 20;
  private static final byte[] ZEROS = new byte[1 << 16];

  private final int unit;
  private final RandomAccessFile file;
  private Path path;
  private @Nullable MappedByteBuffer region;
  private long position;
  private long length;

  /** {@code unit} is the width of the charset's characters, whose own zero bytes are no padding. */
  MappedStream(Path path, int unit) throws IOException {
    this.path = path;
    this.unit = unit;
    file = new RandomAccessFile(path.toFile(), "rw");
    resume();
  }

  /** Removes the padding that a crash left in a file. */
  static void trim(Path path, int unit) throws IOException {
    FileTime modified = Files.getLastModifiedTime(path);
    long before = Files.size(path);
    new MappedStream(path, unit).close();
    if (Files.size(path) != before) {
      Files.setLastModifiedTime(path, modified);
    }
  }

  void movedTo(Path target) {
    path = target;
  }

  /** Where the content ends. */
  long position() throws IOException {
    if (file.length() != length) {
      resume();
    }
    return position;
  }

  private void resume() throws IOException {
    byte[] chunk = new byte[ZEROS.length];
    long end = file.length();
    int zeros = chunk.length;
    while (end > 0 && zeros == chunk.length) {
      int count = (int) Math.min(end, chunk.length);
      file.seek(end - count);
      file.readFully(chunk, 0, count);
      zeros = 0;
      while (zeros < count && chunk[count - 1 - zeros] == 0) {
        zeros++;
      }
      end -= zeros;
    }
    region = null;
    position = end + Math.floorMod(-end, unit);
    length = position;
    if (file.length() != length) {
      file.setLength(length);
    }
  }

  @Override
  public void write(int one) throws IOException {
    write(new byte[] {(byte) one}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int start, int count) throws IOException {
    long at = position();
    if (region == null || region.remaining() < count) {
      region = null;
      pad(at + Math.max(REGION_BYTES, count));
      try {
        region = map(at, Math.max(REGION_BYTES, count));
      } catch (FileSystemException noDescriptorLeft) {
        file.seek(at);
        file.write(bytes, start, count);
        position += count;
        return;
      }
    }
    region.put(bytes, start, count);
    position += count;
  }

  private void pad(long until) throws IOException {
    try {
      file.seek(length);
      while (file.getFilePointer() < until) {
        file.write(ZEROS);
      }
    } finally {
      length = file.length();
    }
  }

  private MappedByteBuffer map(long from, int count) throws IOException {
    // A channel of its own, since an interrupt closes the one that it meets; and the mapping
    // outlives it.
    return Uninterrupted.call(
        () -> {
          try (FileChannel channel =
              FileChannel.open(path, StandardOpenOption.READ, StandardOpenOption.WRITE)) {
            if (channel.size() != length) {
              throw new IOException(path + " was replaced while it was being mapped");
            }
            return channel.map(FileChannel.MapMode.READ_WRITE, from, count);
          }
        });
  }

  void force() {
    if (region != null) {
      region.force();
    }
  }

  @Override
  public void close() throws IOException {
    try (file) {
      region = null;
      if (position() != length) {
        file.setLength(position);
      }
    }
  }
}
