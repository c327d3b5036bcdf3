package dev.sluice.appender.file;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Collectors;

/** The files that wait to become one appender's archives. Any thread may use it. */
final class RolledFiles {
  private final Path prefix;
  private final boolean shared;
  private final Queue<RolledFile> fresh = new ConcurrentLinkedQueue<>();

  /** Guarded by this; negative until the folder has been read. */
  private long lastOrder = -1;

  /** With {@code shared}, other processes roll files under the same prefix. */
  RolledFiles(Path prefix, boolean shared) {
    this.prefix = prefix;
    this.shared = shared;
  }

  Path prefix() {
    return prefix;
  }

  /** Moves a closed file aside. */
  synchronized void add(Path file, ArchiveName name) throws IOException {
    if (lastOrder < 0 || shared) {
      lastOrder = Math.max(lastOrder, highestOrderOnDisk());
    }
    // A listing can miss a file that is being renamed, so the time keeps the order too.
    lastOrder = Math.max(lastOrder + 1, ChronoUnit.MICROS.between(Instant.EPOCH, Instant.now()));
    RolledFile rolled = new RolledFile(prefix, lastOrder, name);
    Files.move(file, rolled.path());
    fresh.add(rolled);
  }

  private long highestOrderOnDisk() {
    try {
      return onDisk().stream().mapToLong(RolledFile::order).max().orElse(0);
    } catch (IOException noDescriptorLeft) {
      return 0;
    }
  }

  /** All that wait, oldest first. */
  List<RolledFile> onDisk() throws IOException {
    return RolledFile.list(prefix);
  }

  /** Whether any has been added since the last {@link #take}. */
  boolean hasFresh() {
    return !fresh.isEmpty();
  }

  /** Returns those added since the last call; with {@code all}, whatever waits on disk. */
  List<RolledFile> take(boolean all) throws IOException {
    List<RolledFile> taken = new ArrayList<>();
    for (RolledFile next = fresh.poll(); next != null; next = fresh.poll()) {
      taken.add(next);
    }
    if (!all && !shared) {
      return taken;
    }
    // A listing that meets further rolls can miss one file and hold the next, so those wait.

    List<RolledFile> listed = onDisk();
    synchronized (this) {
      Set<Long> later = fresh.stream().map(RolledFile::order).collect(Collectors.toSet());
      listed.removeIf(each -> later.contains(each.order()));
    }
    return listed;
  }
}
