package dev.sluice.appender.file;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;

/**
 * Keeps other processes off the same rolled files and archives. Its file exists only while there is
 * work, unless the config expects other processes. One thread at a time.
 */
final class ArchivingLock implements Closeable {
  private final LockFile file;

  private final boolean expectsOthers;
  private boolean held;

  ArchivingLock(Path beside, boolean expectsOthers, Ownership ownership) {
    file = LockFile.beside(beside, "archiving", ownership);

    this.expectsOthers = expectsOthers;
  }

  boolean expectsOthers() {
    return expectsOthers;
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
      if (expectsOthers) {
        throw e;
      }
    }
    return held;
  }

  /** Gives the lock back, if it is held. It can be taken again. */
  @Override
  public void close() throws IOException {
    try (file) {
      if (held && !expectsOthers) {
        file.delete();
      }
      held = false;
    }
  }
}
