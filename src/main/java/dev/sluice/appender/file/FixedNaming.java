package dev.sluice.appender.file;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * The active file keeps one name, and is renamed when it rolls. Without an archiver it never does.
 *
 * @param path for a file that rolls, where its name leads, so that a link stays a link
 */
record FixedNaming(ActiveName name, Path path, @Nullable Archiver archiver, FileSettings settings)
    implements Naming {
  /** File times come from a coarser clock than events do, and can lag it. */
  private static final Duration FILE_TIME_LAG = Duration.ofSeconds(2);

  @Override
  public Slot first(Instant now) throws IOException {
    return VanishedFileRetry.retry(() -> findFirst(now));
  }

  private Slot findFirst(Instant now) throws IOException {
    Slot fresh = new Slot(path, now);
    if (archiver == null || !fresh.hasContent()) {
      return fresh;
    }
    Instant modified = Files.getLastModifiedTime(path).toInstant();
    Periods periods = archiver.pattern().periods();
    if (periods != null) {
      // If the period of the file's time has rolled already, the file belongs to the next one.
      Instant end = periods.end(modified);
      if (modified.plus(FILE_TIME_LAG).isAfter(end)
          && !end.isAfter(now)
          && archiver.names().stream().anyMatch(each -> periods.end(each.time()).equals(end))) {
        return new Slot(path, end);
      }
    }
    return modified.isBefore(now) ? new Slot(path, modified) : fresh;
  }

  @Override
  public void recover(Slot active) throws IOException {
    for (long pid : name.deadProcesses()) {
      try {
        finish(name.path(pid), pid);
      } catch (NoSuchFileException takenByAnother) {
        // A process that started at the same time does the rest.
      }
    }
  }

  private void finish(Path left, long pid) throws IOException {
    boolean exists = Files.isRegularFile(left, LinkOption.NOFOLLOW_LINKS);
    if (exists) {
      settings.trimPadding(left);
    }
    if (archiver == null) {
      return;
    }
    Files.deleteIfExists(standbyOf(left));
    for (RolledFile rolled : RolledFile.list(left)) {
      archiver.adopt(rolled);
    }
    if (exists && Files.size(left) == 0) {
      Files.delete(left);
    } else if (exists) {
      archiver.accept(
          left,
          new ArchiveName(Files.getLastModifiedTime(left).toInstant(), RolledFile.UNCLAIMED, pid));
    }
  }

  @Override
  public Path standby() {
    return standbyOf(path);
  }

  private static Path standbyOf(Path active) {
    return active.resolveSibling("." + active.getFileName() + ".next");
  }

  @Override
  public boolean keepsItsName() {
    return true;
  }

  @Override
  public Slot next(Slot closed, Instant now) throws IOException {
    if (archiver != null && closed.hasContent()) {
      archiver.accept(path, new ArchiveName(closed.begun(), RolledFile.UNCLAIMED));
    }
    return new Slot(path, now);
  }
}
