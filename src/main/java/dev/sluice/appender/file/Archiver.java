package dev.sluice.appender.file;

import dev.sluice.internal.Background;
import dev.sluice.spi.Level;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.ReentrantLock;

/**
 * Takes rolled files off the logging path: one rename there, and the rest on a background thread.
 */
final class Archiver {
  private static final Duration RETRY = Duration.ofSeconds(2);

  private final ArchiveStore store;
  private final ReentrantLock working = new ReentrantLock();
  private final AtomicBoolean requested = new AtomicBoolean();
  private volatile Path activeFile;
  private volatile boolean closed;

  Archiver(ArchiveStore store) {
    this.store = store;
    activeFile = store.rolledPrefix();
  }

  ArchivePattern pattern() {
    return store.pattern();
  }

  /** Whether archives differ from the files that they are made of. */
  boolean converts() {
    return !store.converters().isEmpty();
  }

  /** Keeps retention away from the file that is about to be written. */
  void spare(Path file) {
    activeFile = file;
  }

  /** The archives that have an index, but are still being made. */
  List<Archive> waiting() throws IOException {
    return RolledFile.list(store.rolledPrefix()).stream()
        .filter(rolled -> rolled.index() != RolledFile.UNCLAIMED)
        .map(
            rolled ->
                new Archive(rolled.path(), pattern().periodOf(rolled.begun()), rolled.index()))
        .toList();
  }

  /** Moves a closed file aside, to be archived at the next {@link #request}. */
  void accept(Path file, Instant begun, int index) throws IOException {
    long order =
        RolledFile.list(store.rolledPrefix()).stream().mapToLong(RolledFile::order).max().orElse(0);
    // The listing can miss a file that is being renamed, so the time keeps the order too.
    order = Math.max(order + 1, ChronoUnit.MICROS.between(Instant.EPOCH, Instant.now()));
    Files.move(file, new RolledFile(store.rolledPrefix(), order, begun, index).path());
  }

  /**
   * Asks for the archives to be brought up to date. Requests that pile up are served by one pass.
   */
  void request() {
    if (requested.compareAndSet(false, true)) {
      Background.run(this::work);
    }
  }

  /** Does what has been asked for before it returns. */
  void finish() {
    work();
  }

  /** Finishes, and touches the folder no more. */
  void close() {
    working.lock();
    try {
      work();
      closed = true;
    } finally {
      working.unlock();
    }
  }

  private void work() {
    working.lock();
    try {
      if (requested.getAndSet(false) && !closed) {
        store.tidy(() -> activeFile);
      }
    } catch (Throwable fault) {
      store
          .context()
          .report(
              Level.ERROR,
              "cannot archive; rolled files are kept, and it will be tried again",
              fault);
      var unused = Background.after(RETRY, this::request);
    } finally {
      working.unlock();
    }
  }
}
