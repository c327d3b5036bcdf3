package dev.sluice.appender.file;

import static java.util.Objects.requireNonNull;

import dev.sluice.spi.BuildContext;
import dev.sluice.spi.FileConverter;
import java.io.BufferedOutputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.AtomicMoveNotSupportedException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;

/**
 * Makes archives of rolled files. Each step leaves a state from which it can start again, so the
 * same code does the everyday work and the recovery after a crash:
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
    FileSettings settings,
    BuildContext context) {

  void archive(RolledFile waiting) throws IOException {
    RolledFile rolled = waiting;
    if (rolled.isClaimed()
        && Files.exists(pattern.path(rolled.name()), LinkOption.NOFOLLOW_LINKS)) {
      if (modified(pattern.path(rolled.name())) == modified(rolled.path())) {
        settings.delete(rolled.path());
        return;
      }
      rolled = rolled.claim(RolledFile.UNCLAIMED);
    }
    if (!rolled.isClaimed()) {
      rolled = rolled.claim(window ? makeRoomInWindow(rolled.name()) : freeIndex(rolled.name()));
    }
    Path target = pattern.path(rolled.name());
    Files.createDirectories(requireNonNull(target.getParent()));
    if (!converters.isEmpty() || !rename(rolled.path(), target)) {
      convert(rolled, target);
      settings.delete(rolled.path());
    }
  }

  private int freeIndex(ArchiveName name) throws IOException {
    return firstFree(name, pattern.nextIndex(name, pattern.list(context.clock().instant())));
  }

  /** Moves up only as far as the first gap, so that doing it again after a crash does no harm. */
  private int makeRoomInWindow(ArchiveName name) throws IOException {
    for (int index = firstFree(name, 1); index > 1; index--) {
      Path next = pattern.path(name.withIndex(index));
      Files.createDirectories(requireNonNull(next.getParent()));
      Files.move(pattern.path(name.withIndex(index - 1)), next);
    }
    return 1;
  }

  private int firstFree(ArchiveName name, int from) {
    int index = from;
    while (Files.exists(pattern.path(name.withIndex(index)), LinkOption.NOFOLLOW_LINKS)) {
      index++;
    }
    return index;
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
    String content = String.valueOf(pattern.plain().path(rolled.name()).getFileName());
    try {
      Files.deleteIfExists(temporary);
      try (OutputStream file = ActiveFile.create(temporary, settings.ownership());
          OutputStream out =
              Converters.wrap(converters, new BufferedOutputStream(file, 1 << 16), content);
          InputStream in = new FileInputStream(rolled.path().toFile())) {
        in.transferTo(out);
      }
      Files.setLastModifiedTime(temporary, Files.getLastModifiedTime(rolled.path()));
      force(temporary);
      Files.move(temporary, target);
    } finally {
      Files.deleteIfExists(temporary);
    }
    try {
      force(requireNonNull(target.getParent()));
    } catch (IOException notOnThisSystem) {
      // Windows cannot open a folder, and needs no such call.
    }
  }

  private static void force(Path path) throws IOException {
    try (FileChannel channel =
        FileChannel.open(
            path, Files.isDirectory(path) ? StandardOpenOption.READ : StandardOpenOption.WRITE)) {
      channel.force(true);
    }
  }

  /** In whole pairs of seconds, which the coarsest file systems keep. */
  private static long modified(Path file) throws IOException {
    return Files.getLastModifiedTime(file).toMillis() / 2000;
  }
}
