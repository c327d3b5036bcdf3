package dev.sluice.appender.file;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;

/**
 * Keeps other processes off the same rolled files and archives. Its file exists only while there is
 * work, unless several JVMs share the active file. One thread at a time.
 */
final class ArchivingLock implements Closeable {
  private final LockFile file;

  private final boolean shared;
  private boolean held;

  ArchivingLock(Path beside, FileSettings settings) {
    file = LockFile.beside(beside, "archiving", settings.ownership());

    shared = settings.shared();
  }

  /** Waits for the lock. Returns whether this call took it. */
  boolean take() throws IOException {
    if (held) {
      return false;
    }
    try {
      file.lock();
      held = true;
    } catch (IOException e) {
      // A full disk, or one without locks, must not stop a lone process from tidying up.
      if (shared) {
        throw e;
      }
    }
    return held;
  }

  /** Gives the lock back, if it is held. It can be taken again. */
  @Override
  public void close() throws IOException {
    try (file) {
      if (held && !shared) {
        file.delete();
      }
      held = false;
    }
  }
}
