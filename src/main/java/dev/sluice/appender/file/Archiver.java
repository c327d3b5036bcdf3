package dev.sluice.appender.file;

import dev.sluice.internal.Background;
import dev.sluice.spi.BuildContext;
import dev.sluice.spi.Level;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.ReentrantLock;

/**
 * Takes rolled files off the logging path: one rename there, and the rest on a background thread.
 */
final class Archiver {
  private static final Duration RETRY = Duration.ofSeconds(2);
  private static final Duration LONGEST_SWEEP = Duration.ofHours(1);

  private final RolledFiles rolled;
  private final ArchiveStore store;
  private final Pruner pruner;
  private final IndexRule indexes;
  private final ArchivingLock others;
  private final BuildContext context;
  private final ReentrantLock working = new ReentrantLock();
  private final AtomicBoolean requested = new AtomicBoolean();
  private final Queue<Archive> finishedInPlace = new ConcurrentLinkedQueue<>();
  private volatile Path activeFile;
  private volatile long requestedAt;

  // Guarded by the lock.
  private boolean closed;
  private boolean failing;

  Archiver(
      RolledFiles rolled,
      ArchiveStore store,
      Pruner pruner,
      IndexRule indexes,
      ArchivingLock others) {
    this.rolled = rolled;
    this.store = store;
    this.pruner = pruner;
    this.indexes = indexes;
    this.others = others;
    context = pruner.context();
    activeFile = rolled.prefix();
  }

  ArchivePattern pattern() {
    return store.pattern();
  }

  int firstIndex() {
    return indexes.first();
  }

  /** Whether archives differ from the files that they are made of. */
  boolean converts() {
    return !store.writer().converters().isEmpty();
  }

  /** Whether the file rolls at the end of the period in its archive's name. */
  boolean namesBoundEvents() {
    return pruner.namesBoundEvents();
  }

  /** Keeps retention away from the file that is about to be written. */
  void spare(Path file) {
    activeFile = file;
  }

  /** The appender's files that have the names of this pattern, by time and then by index. */
  List<Archive> list(ArchivePattern names) throws IOException {
    return ArchiveListing.of(
            names, indexes, this::isActiveOrFollowsArchive, context.clock().instant())
        .own();
  }

  /** The file that is still to be compressed stands alone among those of its own pattern. */
  private boolean isActiveOrFollowsArchive(Archive file) {
    return file.path().equals(activeFile)
        || (converts()
            && !file.path().equals(pattern().path(file.name()))
            && Files.exists(pattern().path(file.name().withIndex(file.name().index() - 1))));
  }

  /** The names of the archives that are being made, and of those that are done. */
  List<ArchiveName> names() throws IOException {
    // In the order in which a file passes through these states, so that none is missed on its way.
    List<ArchiveName> names = new ArrayList<>();
    rolled
        .onDisk()
        .forEach(each -> names.add(each.name().withIndex(Math.max(0, each.name().index()))));
    list(pattern()).forEach(each -> names.add(each.name()));
    return names;
  }

  /** Moves a closed file aside, to be archived at the next {@link #request}. */
  void accept(Path file, ArchiveName name) throws IOException {
    rolled.add(file, name);
  }

  /** Takes over the rolled file of a process that is gone. Call it before the first request. */
  void adopt(RolledFile left) throws IOException {
    Files.move(left.path(), new RolledFile(rolled.prefix(), left.order(), left.name()).path());
  }

  /** Hears of a closed file that has its archive's name already. */
  void acceptInPlace(Archive archive) {
    seal(archive.path());
    finishedInPlace.add(archive);
  }

  /** Gives an archive's permissions to a file that was written under its name. */
  void seal(Path archive) {
    try {
      store.writer().ownership().applyTo(archive);
    } catch (IOException e) {
      context.report(Level.WARN, "cannot set the permissions of " + archive, e);
    }
  }

  /**
   * Asks for the archives to be brought up to date. Requests that pile up are served by one pass.
   */
  void request() {
    requestedAt = context.clock().millis();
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
  void close() {
    working.lock();
    try {
      finish();
      closed = true;
    } finally {
      working.unlock();
    }
  }

  /** Does what has been asked for before it returns. */
  void finish() {
    working.lock();
    try {
      if (requested.getAndSet(false) && !closed) {
        try (others) {
          tidy();
        }
        failing = false;
      }
    } catch (Throwable fault) {
      if (!failing) {
        context.report(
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

  /** Retention runs even if archiving fails, as it may make the room that is lacking. */
  private void tidy() throws IOException {
    ArchiveCatalog catalog = store.catalog();
    if (rolled.hasFresh() || (indexes.window() && Files.isDirectory(pattern().folder()))) {
      others.take();
    }
    // Another process may have freed a period's first indexes, which must not be taken again.
    boolean mayHaveGaps = others.expectsOthers() && pruner.limits().maxFilesPerPeriod() > 0;
    boolean reads = failing || mayHaveGaps || catalog.isStale();
    List<RolledFile> waiting = rolled.take(reads);
    if (!waiting.isEmpty() && others.take()) {
      // Whoever had the lock may have done them.
      waiting = rolled.take(true);
    }
    noteFinished(catalog);
    if (reads) {
      catalog.read(() -> activeFile);
    }
    boolean done = false;
    try {
      for (RolledFile next : waiting) {
        if (Files.exists(next.path())) {
          store.archive(next);
        }
        if (indexes.window()) {
          // A backlog must not make the window, which is renamed file by file, ever longer.
          pruner.prune(activeFile, List.of());
        }
      }
      done = true;
    } finally {
      if (reads) {
        pruner.expireAll();
      }
      // After one failure the files may still be about to shrink.
      pruner.prune(activeFile, !done && failing ? rolled.onDisk() : List.of());
    }
  }

  private void noteFinished(ArchiveCatalog catalog) throws IOException {
    for (Archive next = finishedInPlace.poll(); next != null; next = finishedInPlace.poll()) {
      catalog.add(next);
    }
  }
}
