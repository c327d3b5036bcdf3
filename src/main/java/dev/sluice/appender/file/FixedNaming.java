package dev.sluice.appender.file;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The active file keeps one name, and is renamed when it rolls. Without an archiver it never does.
 */
record FixedNaming(Path path, @Nullable Archiver archiver) implements Naming {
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
    ArchivePattern pattern = archiver.pattern();
    Periods periods = pattern.periods();
    if (periods != null) {
      // If the period of the file's time has rolled already, the file belongs to the next one.
      Instant end = periods.end(modified);
      if (modified.plus(FILE_TIME_LAG).isAfter(end)
          && !end.isAfter(now)
          && hasRolled(archiver, modified, now)) {
        return new Slot(path, end);
      }
    }
    return modified.isBefore(now) ? new Slot(path, modified) : fresh;
  }

  private static boolean hasRolled(Archiver archiver, Instant time, Instant now)
      throws IOException {
    List<Archive> all = new ArrayList<>(archiver.waiting());
    all.addAll(archiver.pattern().list(now));
    return archiver.pattern().nextIndex(new ArchiveName(time, 0), all) > 0;
  }

  @Override
  public Slot next(Slot closed, Instant now) throws IOException {
    if (archiver != null && closed.hasContent()) {
      archiver.accept(path, new ArchiveName(closed.begun(), RolledFile.UNCLAIMED));
    }
    return new Slot(path, now);
  }
}
