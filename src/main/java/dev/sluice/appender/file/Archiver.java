package dev.sluice.appender.file;

import static java.util.Objects.requireNonNull;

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
import org.jspecify.annotations.Nullable;

/**
 * Takes rolled files off the logging path: one rename there, and the rest on a background thread.
 */
final class Archiver {
  private static final Duration RETRY = Duration.ofSeconds(2);
  private static final Duration LONGEST_SWEEP = Duration.ofHours(1);

  private final ArchiveStore store;
  private final Pruner pruner;

  /** Keeps other processes off the same archives, where there can be any. */
  private final @Nullable LockFile others;

  private final ReentrantLock working = new ReentrantLock();
  private final AtomicBoolean requested = new AtomicBoolean();
  private volatile Path activeFile;
  private volatile long requestedAt;
  // Guarded by the lock.
  private boolean closed;
  private boolean failing;

  Archiver(ArchiveStore store, Pruner pruner, @Nullable LockFile others) {
    this.store = store;
    this.pruner = pruner;
    this.others = others;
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

  /** The archives that are still being made. */
  List<Archive> waiting() throws IOException {
    return RolledFile.list(store.rolledPrefix()).stream()
        .map(
            rolled ->
                new Archive(
                    rolled.path(),
                    new ArchiveName(
                        pattern().periodOf(rolled.name().time()),
                        Math.max(0, rolled.name().index()),
                        rolled.name().pid())))
        .toList();
  }

  /** Moves a closed file aside, to be archived at the next {@link #request}. */
  void accept(Path file, ArchiveName name) throws IOException {
    long order =
        RolledFile.list(store.rolledPrefix()).stream().mapToLong(RolledFile::order).max().orElse(0);
    // The listing can miss a file that is being renamed, so the time keeps the order too.
    order = Math.max(order + 1, ChronoUnit.MICROS.between(Instant.EPOCH, Instant.now()));
    Files.move(file, new RolledFile(store.rolledPrefix(), order, name).path());
  }

  /**
   * Asks for the archives to be brought up to date. Requests that pile up are served by one pass.
   */
  void request() {
    requestedAt = store.context().clock().millis();
    if (requested.compareAndSet(false, true)) {
      Background.run(this::finish);
    }
  }

  /**
   * When archives may have grown too old, though nothing has rolled; {@link Long#MAX_VALUE} if age
   * does not matter.
   */
  long nextSweep() {
    Duration maxAge = pruner.limits().maxAge();
    return maxAge == null
        ? Long.MAX_VALUE
        : requestedAt + Math.min(maxAge.dividedBy(10).toMillis(), LONGEST_SWEEP.toMillis());
  }

  /** Finishes, and touches the folder no more. */
  void close() throws IOException {
    working.lock();
    try {
      finish();
      closed = true;
      if (others != null) {
        others.close();
      }
    } finally {
      working.unlock();
    }
  }

  /** Does what has been asked for before it returns. */
  void finish() {
    working.lock();
    try {
      if (requested.getAndSet(false) && !closed) {
        tidyInTurn();
        failing = false;
      }
    } catch (Throwable fault) {
      if (!failing) {
        store
            .context()
            .report(
                Level.ERROR,
                "cannot archive; rolled files are kept, and it will be tried again",
                fault);
      }
      failing = true;
      var unused = Background.after(RETRY, this::request);
    } finally {
      working.unlock();
    }
  }

  private void tidyInTurn() throws IOException {
    if (others == null) {
      tidy();
    } else if (Files.isDirectory(requireNonNull(store.rolledPrefix().getParent()))) {
      others.lock();
      try {
        tidy();
      } finally {
        others.unlock();
      }
    }
  }

  /** Retention runs even if archiving fails, as it may make the room that is lacking. */
  private void tidy() throws IOException {
    try {
      for (RolledFile rolled : RolledFile.list(store.rolledPrefix())) {
        store.archive(rolled);
        if (store.window()) {
          // A backlog must not make the window, which is renamed file by file, ever longer.
          pruner.prune(() -> activeFile, 0);
        }
      }
    } finally {
      // Only a file that could not be archived counts as it is; a fresh one is about to shrink.
      long stuck =
          RolledFile.list(store.rolledPrefix()).stream()
              .filter(RolledFile::isClaimed)
              .limit(1)
              .mapToLong(rolled -> rolled.path().toFile().length())
              .sum();
      pruner.prune(() -> activeFile, stuck);
    }
  }
}
