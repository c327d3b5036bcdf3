package dev.sluice.appender.file;

import java.io.IOException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Optional;

/**
 * Several JVMs take turns on one file. The lock file says when the active file was begun, so that
 * only the first to see a deadline rolls.
 */
final class SharedFileLock implements ProcessLock {
  private final RollingFile file;
  private final LockFile lock;
  private Optional<Instant> noted = Optional.empty();

  SharedFileLock(RollingFile file, LockFile lock) {
    this.file = file;
    this.lock = lock;
  }

  @Override
  public void begin() throws IOException {
    lock.lock();
    noted = lock.read();
    file.catchUp(noted.orElse(null));
  }

  @Override
  public void end() throws IOException {
    try {
      Instant begun = file.begun();
      if (begun != null && !noted.equals(Optional.of(begun.truncatedTo(ChronoUnit.MILLIS)))) {
        lock.write(begun);
      }
    } finally {
      lock.unlock();
    }
  }

  @Override
  public void close() throws IOException {
    lock.close();
  }
}
