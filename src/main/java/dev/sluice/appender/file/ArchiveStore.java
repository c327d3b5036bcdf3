package dev.sluice.appender.file;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;

/**
 * Makes archives of rolled files. Each step leaves a state from which it can start again, so the
 * same code does the everyday work and the recovery after a crash:
 *
 * <ol>
 *   <li>A free name is chosen, and its index is recorded in the rolled file's name.
 *   <li>The archive is written under a temporary name, forced to disk, and given its name by an
 *       operation that fails if somebody else has taken that meanwhile.
 *   <li>The rolled file is deleted. Finding both, with the same content, shows that only this is
 *       left to do.
 * </ol>
 */
record ArchiveStore(
    ArchivePattern pattern, IndexRule indexes, ArchiveWriter writer, ArchiveCatalog catalog) {
  /** Each further attempt needs another process to take the name at just the wrong moment. */
  private static final int MAX_ATTEMPTS = 20;

  void archive(RolledFile waiting) throws IOException {
    RolledFile rolled = waiting;
    if (rolled.isClaimed()) {
      Path claimed = pattern.path(rolled.name());
      writer.discardDrafts(rolled, claimed);
      if (writer.holds(claimed, rolled)) {
        Files.delete(rolled.path());
        return;
      }
    }
    for (int attempt = 1; ; attempt++) {
      if (!rolled.isClaimed() || isTaken(rolled.name())) {
        rolled =
            rolled.claim(
                indexes.window() ? makeRoomInWindow(rolled.name()) : freeIndex(rolled.name()));
      }
      Path target = pattern.path(rolled.name());
      try {
        writer.publish(rolled, target);
        catalog.add(new Archive(target, rolled.name()));
        return;
      } catch (FileAlreadyExistsException taken) {
        if (attempt == MAX_ATTEMPTS || !isTaken(rolled.name())) {
          throw taken;
        }
      }
    }
  }

  private int freeIndex(ArchiveName name) {
    int index = catalog.nextIndex(name);
    for (; isTaken(name.withIndex(index)); index++) {
      // Somebody else archives here too, so retention must look again.
      catalog.markStale();
    }
    return index;
  }

  /** Moves up only as far as the first gap, so that doing it again after a crash does no harm. */
  private int makeRoomInWindow(ArchiveName name) throws IOException {
    int gap = indexes.first();
    for (; isTaken(name.withIndex(gap)); gap++) {
      Path path = pattern.path(name.withIndex(gap));
      ArchiveName above = name.withIndex(gap + 1);
      if (isTaken(above) && isOneFile(path, pattern.path(above))) {
        // A crash came between the two steps of its move.
        Files.delete(path);
        catalog.remove(path);
        break;
      }
    }
    int free = gap;
    for (int index = gap - 1; index >= indexes.first(); index--) {
      Path from = pattern.path(name.withIndex(index));
      if (Files.isRegularFile(from, LinkOption.NOFOLLOW_LINKS)) {
        Archive moved = new Archive(pattern.path(name.withIndex(free)), name.withIndex(free));
        ExclusiveMove.move(from, moved.path());
        catalog.remove(from);
        catalog.add(moved);
        free = index;
      }
    }
    return free;
  }

  private static boolean isOneFile(Path one, Path other) throws IOException {
    return Files.isRegularFile(one, LinkOption.NOFOLLOW_LINKS)
        && Files.isRegularFile(other, LinkOption.NOFOLLOW_LINKS)
        && Files.isSameFile(one, other);
  }

  private boolean isTaken(ArchiveName name) {
    return Files.exists(pattern.path(name), LinkOption.NOFOLLOW_LINKS);
  }
}
