package dev.sluice.internal.spool;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * A spool's folder, locked against other processes. Within this JVM, a reload's new appender shares
 * the lock with the old.
 */
public final class SpoolFolder {
  /**
   * Closing any channel on a file would release the process's lock on it, so each is opened once.
   */
  private static final Map<Path, SpoolFolder> LOCKED = new HashMap<>();

  private final Path path;
  private final FileChannel lockFile;
  private final AtomicBoolean inUse = new AtomicBoolean();
  private int holders;

  private SpoolFolder(Path path, FileChannel lockFile) {
    this.path = path;
    this.lockFile = lockFile;
  }

  /** Makes the folder if need be, and locks it until {@link #unlock}. */
  public static SpoolFolder lock(Path directory) throws IOException {
    Files.createDirectories(directory, ownerOnly(directory, "rwx------"));
    Path real = directory.toRealPath();
    synchronized (LOCKED) {
      SpoolFolder folder = LOCKED.get(real);
      if (folder == null) {
        FileChannel channel =
            FileChannel.open(
                real.resolve("lock"),
                Set.of(StandardOpenOption.CREATE, StandardOpenOption.WRITE),
                ownerOnly(real, "rw-------"));
        if (channel.tryLock() == null) {
          channel.close();
          throw new IOException(
              "another process uses the spool " + real + "; give each its own directory");
        }
        folder = new SpoolFolder(real, channel);
        LOCKED.put(real, folder);
      }
      folder.holders++;
      return folder;
    }
  }

  /** Undoes one {@link #lock}. */
  public void unlock() throws IOException {
    synchronized (LOCKED) {
      if (--holders == 0) {
        LOCKED.remove(path);
        lockFile.close();
      }
    }
  }

  /** Takes the files for one spool. */
  void enter() throws IOException {
    if (!inUse.compareAndSet(false, true)) {
      throw new IOException("another appender still uses the spool " + path);
    }
  }

  void leave() {
    inUse.set(false);
  }

  /** The folder's real path. */
  public Path path() {
    return path;
  }

  /**
   * Opens a file, which is made readable by its owner alone. Unlike a channel, no interrupt closes
   * it.
   */
  RandomAccessFile open(String name) throws IOException {
    Path file = path.resolve(name);
    if (!Files.exists(file)) {
      Files.createDirectories(path, ownerOnly(path, "rwx------"));
      Files.createFile(file, ownerOnly(file, "rw-------"));
    }
    return new RandomAccessFile(file.toFile(), "rw");
  }

  private static FileAttribute<?>[] ownerOnly(Path path, String permissions) {
    return path.getFileSystem().supportedFileAttributeViews().contains("posix")
        ? new FileAttribute<?>[] {
          PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString(permissions))
        }
        : new FileAttribute<?>[0];
  }
}
