package dev.sluice.appender.file;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;

/**
 * Keeps a second process off a memory-mapped file, where the two would write over each other.
 * Within this JVM, the appenders before and after a reload hold it together.
 */
final class MappingLock implements ProcessLock {
  /** Guarded by itself. A lock file must be open only once, since any close frees its lock. */
  private static final Map<Path, Held> HELD = new HashMap<>();

  private final Path file;
  private final Ownership ownership;
  private boolean holds;

  MappingLock(Path file, Ownership ownership) {
    this.file = file;
    this.ownership = ownership;
  }

  /** For an appender that maps nothing itself: throws if another process has mapped its file. */
  void requireFree() throws IOException {
    if (lockFile().exists()) {
      begin();
      close();
    }
  }

  @Override
  public void begin() throws IOException {
    if (holds) {
      return;
    }
    synchronized (HELD) {
      Held held = HELD.get(file);
      if (held == null) {
        held = new Held(lockFile());
        if (isTaken(held.lock)) {
          throw new IOException(
              "another process has "
                  + file
                  + " memoryMapped, and the two would write over each other; use \"shared: true\""
                  + " instead, or put %pid in the name");
        }
        HELD.put(file, held);
      }
      held.holders++;
      holds = true;
    }
  }

  @Override
  public void close() throws IOException {
    synchronized (HELD) {
      Held held = holds ? HELD.get(file) : null;
      holds = false;
      if (held != null && --held.holders == 0) {
        HELD.remove(file);
        try (held.lock) {
          held.lock.delete();
        }
      }
    }
  }

  private static boolean isTaken(LockFile lock) {
    try {
      return !lock.tryLock();
    } catch (IOException noLocksHere) {
      // A lone process must still start where no lock file can be made.
      return false;
    }
  }

  private LockFile lockFile() {
    return LockFile.beside(file, "mapped", ownership);
  }

  private static final class Held {
    final LockFile lock;
    int holders;

    Held(LockFile lock) {
      this.lock = lock;
    }
  }
}
