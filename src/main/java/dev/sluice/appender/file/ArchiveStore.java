package dev.sluice.appender.file;

import static java.util.Objects.requireNonNull;

import dev.sluice.spi.BuildContext;
import dev.sluice.spi.FileConverter;
import dev.sluice.spi.Level;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.AtomicMoveNotSupportedException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * An appender's archives on disk. Each step of {@link #tidy} leaves a state from which it can start
 * again, so the same code does the everyday work and the recovery after a crash:
 *
 * <ol>
 *   <li>A free name is chosen, and its index is recorded in the rolled file's name.
 *   <li>The archive is written under a temporary name, forced to disk, given the rolled file's
 *       modification time, and renamed.
 *   <li>The rolled file is deleted. Finding both, with the same time, shows that only this is left
 *       to do.
 * </ol>
 *
 * @param window whether the newest archive has index 1, and the older ones move up
 */
record ArchiveStore(
    ArchivePattern pattern,
    Path rolledPrefix,
    boolean window,
    List<FileConverter> converters,
    Retention retention,
    BuildContext context) {

  /**
   * Archives the rolled files and applies retention. The latter runs even if the former fails, as
   * it may make room.
   */
  void tidy(Supplier<Path> activeFile) throws IOException {
    try {
      for (RolledFile rolled : RolledFile.list(rolledPrefix)) {
        archive(rolled);
        // A backlog of rolled files must not carry the folder far past its limits.
        prune(activeFile, false);
      }
    } finally {
      prune(activeFile, true);
    }
  }

  private void archive(RolledFile waiting) throws IOException {
    RolledFile rolled = waiting;
    if (rolled.index() != RolledFile.UNCLAIMED && Files.exists(target(rolled))) {
      if (modified(target(rolled)) == modified(rolled.path())) {
        Files.delete(rolled.path());
        return;
      }
      rolled = rolled.claim(RolledFile.UNCLAIMED);
    }
    if (rolled.index() == RolledFile.UNCLAIMED) {
      rolled = rolled.claim(freeIndex(rolled.begun()));
    }
    Path target = target(rolled);
    Files.createDirectories(requireNonNull(target.getParent()));
    if (!converters.isEmpty() || !rename(rolled.path(), target)) {
      convert(rolled, target);
      Files.delete(rolled.path());
    }
  }

  private int freeIndex(Instant begun) throws IOException {
    if (!window) {
      int index = pattern.nextIndex(begun, pattern.list(context.clock().instant()));
      while (Files.exists(pattern.path(begun, index), LinkOption.NOFOLLOW_LINKS)) {
        index++;
      }
      return index;
    }
    int gap = 1;
    while (Files.exists(pattern.path(begun, gap), LinkOption.NOFOLLOW_LINKS)) {
      gap++;
    }
    for (int index = gap; index > 1; index--) {
      Path next = pattern.path(begun, index);
      Files.createDirectories(requireNonNull(next.getParent()));
      Files.move(pattern.path(begun, index - 1), next);
    }
    return 1;
  }

  private static boolean rename(Path from, Path to) throws IOException {
    try {
      Files.move(from, to, StandardCopyOption.ATOMIC_MOVE);
      return true;
    } catch (AtomicMoveNotSupportedException otherFileSystem) {
      return false;
    }
  }

  private void convert(RolledFile rolled, Path target) throws IOException {
    Path temporary = target.resolveSibling("." + target.getFileName() + ".tmp");
    String content =
        String.valueOf(pattern.plain().path(rolled.begun(), rolled.index()).getFileName());
    try {
      try (OutputStream file = Files.newOutputStream(temporary);
          OutputStream out =
              Converters.wrap(converters, new BufferedOutputStream(file, 1 << 16), content)) {
        Files.copy(rolled.path(), out);
      }
      try (FileChannel channel = FileChannel.open(temporary, StandardOpenOption.WRITE)) {
        channel.force(true);
      }
      Files.setLastModifiedTime(temporary, Files.getLastModifiedTime(rolled.path()));
      Files.move(temporary, target);
    } finally {
      Files.deleteIfExists(temporary);
    }
  }

  private void prune(Supplier<Path> activeFile, boolean countRolled) throws IOException {
    Instant now = context.clock().instant();
    List<Archive> archives = pattern.list(now);
    // Asked after the listing, so that a file that became active meanwhile is not taken for an
    // archive.
    Path active = activeFile.get();
    archives.removeIf(archive -> archive.path().equals(active));
    archives.sort(
        Comparator.comparing(Archive::period)
            .reversed()
            .thenComparingInt(each -> window ? each.index() : -each.index()));
    long waiting = 0;
    for (RolledFile rolled : countRolled ? RolledFile.list(rolledPrefix) : List.<RolledFile>of()) {
      // Only a file that could not be archived counts as it is; a fresh one is about to shrink.
      waiting += rolled.index() == RolledFile.UNCLAIMED ? 0 : Files.size(rolled.path());
    }
    for (Archive archive : retention.expired(archives, pattern.periods(), waiting, now)) {
      Files.deleteIfExists(archive.path());
      context.report(Level.INFO, "retention deleted " + archive.path(), null);
      deleteEmptyFolders(archive.path().getParent());
    }
  }

  private void deleteEmptyFolders(@Nullable Path innermost) {
    Path folder = innermost;
    while (folder != null
        && !folder.equals(pattern.folder())
        && !Files.isSymbolicLink(folder)
        && folder.toFile().delete()) {
      folder = folder.getParent();
    }
  }

  private Path target(RolledFile rolled) {
    return pattern.path(rolled.begun(), rolled.index());
  }

  /** In whole pairs of seconds, which the coarsest file systems keep. */
  private static long modified(Path file) throws IOException {
    return Files.getLastModifiedTime(file).toMillis() / 2000;
  }
}
