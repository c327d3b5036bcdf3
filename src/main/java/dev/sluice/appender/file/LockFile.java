package dev.sluice.appender.file;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.Objects.requireNonNull;

import dev.sluice.internal.Waits;
import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.channels.FileLockInterruptionException;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Instant;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * A hidden file through which processes take turns. The system frees it when its holder dies. One
 * thread at a time.
 */
final class LockFile implements Closeable {
  private static final String VERSION = "v1 ";
  private static final int NOTE_BYTES = 24;

  private final Path path;
  private final Ownership ownership;
  private @Nullable RandomAccessFile file;
  private @Nullable Object identity;
  private @Nullable FileLock held;

  private LockFile(Path path, Ownership ownership) {
    this.path = path;
    this.ownership = ownership;
  }

  static LockFile beside(Path file, String ending, Ownership ownership) {
    String name = String.valueOf(file.getFileName());
    return new LockFile(
        file.resolveSibling((name.startsWith(".") ? "" : ".") + name + "." + ending), ownership);
  }

  /**
   * Waits for the turn. A lock file that was deleted meanwhile excludes nobody, so then the new one
   * is locked.
   */
  void lock() throws IOException {
    while (true) {
      held = Uninterrupted.call(() -> acquire(open().getChannel()));
      if (Objects.equals(identity, identityNow())) {
        return;
      }
      close();
    }
  }

  /** Takes the turn if nobody has it, and returns whether it did. */
  boolean tryLock() throws IOException {
    while (true) {
      try {
        held = open().getChannel().tryLock();
      } catch (OverlappingFileLockException ofAnotherClassLoader) {
        held = null;
      }
      if (held != null && Objects.equals(identity, identityNow())) {
        return true;
      }
      close();
      if (held == null) {
        return false;
      }
    }
  }

  boolean exists() {
    return Files.exists(path);
  }

  /** Deletes the file, where the system allows that for an open one. Call it during a turn. */
  void delete() {
    var unused = path.toFile().delete();
  }

  /**
   * POSIX sees a process as one owner, and reports a deadlock when two of its threads hold and want
   * different locks. Asking without waiting is exempt from that check, and still throws for any
   * real fault.
   */
  private static FileLock acquire(FileChannel channel) throws IOException {
    try {
      return channel.lock();
    } catch (ClosedChannelException | FileLockInterruptionException interrupted) {
      throw interrupted;
    } catch (IOException perhapsDeadlock) {
      FileLock lock = channel.tryLock();
      while (lock == null) {
        Waits.pause(TimeUnit.MILLISECONDS.toNanos(1));
        lock = channel.tryLock();
      }
      return lock;
    }
  }

  void unlock() throws IOException {
    if (held != null && held.isValid()) {
      held.release();
    }
  }

  /** The time that the last holder noted, if any did. Call it during a turn. */
  Optional<Instant> read() throws IOException {
    byte[] note = new byte[NOTE_BYTES];
    RandomAccessFile open = requireNonNull(file);
    open.seek(0);
    String text = new String(note, 0, Math.max(0, open.read(note)), US_ASCII).strip();
    return text.matches(VERSION + "-?\\d{1,18}")
        ? Optional.of(Instant.ofEpochMilli(Long.parseLong(text.substring(VERSION.length()))))
        : Optional.empty();
  }

  /** Notes a time for the next holder. Call it during a turn. */
  void write(Instant time) throws IOException {
    RandomAccessFile open = requireNonNull(file);
    open.seek(0);
    open.write(
        (VERSION + time.toEpochMilli() + " ".repeat(NOTE_BYTES))
            .substring(0, NOTE_BYTES)
            .getBytes(US_ASCII));
  }

  private RandomAccessFile open() throws IOException {
    while (file == null || !file.getChannel().isOpen()) {
      ActiveFile.create(path, ownership).close();
      identity = identityNow();
      file = new RandomAccessFile(path.toFile(), "rw");
      if (!Objects.equals(identity, identityNow())) {
        file.close();
      }
    }
    return file;
  }

  private @Nullable Object identityNow() throws IOException {
    try {
      return Files.readAttributes(path, BasicFileAttributes.class).fileKey();
    } catch (NoSuchFileException gone) {
      return new Object();
    }
  }

  @Override
  public void close() throws IOException {
    if (file != null) {
      file.close();
    }
  }
}
