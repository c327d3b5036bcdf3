package dev.sluice.appender.file;

import dev.sluice.spi.BuildContext;
import dev.sluice.spi.Level;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;

/**
 * Deletes the archives that are past the limits.
 *
 * @param namesBoundEvents whether the file rolls at the end of the period in its name
 */
record Pruner(
    ArchivePattern pattern,
    ArchiveCatalog catalog,
    Retention limits,
    boolean namesBoundEvents,
    BuildContext context) {
  /** Deletes what is too old, wherever it stands in the order. */
  void expireAll() {
    if (limits.isJoint()) {
      return;
    }
    Instant cutoff = cutoff();
    catalog.all().stream()
        .filter(each -> lastEventIsBefore(each, cutoff))
        .forEach(each -> delete(each.path()));
  }

  /**
   * Deletes the oldest files while any limit is passed, or all where that is asked for.
   *
   * @param stuck rolled files that cannot be archived, oldest first. They count towards the total,
   *     and all but the newest go when no archive is left, unless further limits must be passed.
   */
  void prune(Path active, List<RolledFile> stuck) {
    long otherBytes =
        (limits.countsActive() ? active.toFile().length() : 0)
            + stuck.stream().mapToLong(RolledFile::bytes).sum();
    if (limits.isJoint()) {
      deleteAll(pastAllLimits(otherBytes));
      return;
    }
    if (limits.maxFilesPerPeriod() > 0) {
      // These go first, as that may spare the archives of earlier periods.
      deleteAll(
          RunningTotal.select(
              catalog.all(), each -> each.filesOfPeriod() > limits.maxFilesPerPeriod()));
    }
    Instant cutoff = cutoff();
    for (ArchiveCatalog.Entry oldest = catalog.oldest();
        oldest != null
            && (limits.isPassedBy(catalog.size(), catalog.bytes() + otherBytes)
                || lastEventIsBefore(oldest, cutoff));
        oldest = catalog.oldest()) {
      delete(oldest.path());
    }
    for (int gone = 0; gone < stuck.size() - 1 && limits.isPassedBy(0, otherBytes); gone++) {
      otherBytes -= stuck.get(gone).bytes();
      if (deleteFile(stuck.get(gone).path())) {
        context.report(
            Level.WARN,
            "retention deletes rolled files that cannot be archived, to keep within the total size",
            null);
      }
    }
  }

  private List<ArchiveCatalog.Entry> pastAllLimits(long otherBytes) {
    Instant cutoff = cutoff();
    boolean timed = limits.maxAge() != null || limits.maxPeriods() > 0;
    return RunningTotal.select(
        catalog.all(),
        each ->
            limits.areAllPassedBy(each.files(), each.filesOfPeriod(), each.bytes() + otherBytes)
                && (!timed || lastEventIsBefore(each.archive(), cutoff)));
  }

  private Instant cutoff() {
    Instant now = context.clock().instant();
    Periods periods = pattern.periods();
    ArchiveCatalog.Entry oldest = catalog.oldest();
    Instant byPeriods =
        periods == null || oldest == null || limits.maxPeriods() == 0
            ? Instant.MIN
            : periods.back(now, limits.maxPeriods(), oldest.period());
    Instant byAge = limits.maxAge() == null ? Instant.MIN : now.minus(limits.maxAge());
    if (limits.isJoint() && limits.maxAge() != null && limits.maxPeriods() > 0) {
      return byAge.isBefore(byPeriods) ? byAge : byPeriods;
    }
    return byAge.isAfter(byPeriods) ? byAge : byPeriods;
  }

  /**
   * A file's time is that of its last event. Where its name sets an earlier bound, that counts
   * instead if the time only says when Logback compressed the file, or when it was copied.
   */
  private boolean lastEventIsBefore(ArchiveCatalog.Entry archive, Instant cutoff) {
    Periods periods = pattern.periods();
    if (periods != null && !archive.period().isBefore(cutoff)) {
      return false;
    } else if (archive.modified().isBefore(cutoff)) {
      return true;
    } else if (!namesBoundEvents || periods == null) {
      return false;
    }
    Instant end = periods.end(archive.period());
    return !end.isAfter(cutoff)
        && (archive.modified().isBefore(periods.end(end)) || !hasGivenTime(archive.path()));
  }

  /** Whether a file's time was set, as Sluice sets it, rather than left by its last write. */
  private static boolean hasGivenTime(Path file) {
    try {
      return !Files.getLastModifiedTime(file).equals(Files.getAttribute(file, "unix:ctime"));
    } catch (IOException | UnsupportedOperationException | IllegalArgumentException unknown) {
      return true;
    }
  }

  private void deleteAll(List<ArchiveCatalog.Entry> archives) {
    archives.forEach(each -> delete(each.path()));
  }

  private void delete(Path archive) {
    catalog.remove(archive);
    Path folder = deleteFile(archive) ? archive.getParent() : null;
    while (folder != null
        && !folder.equals(pattern.folder())
        && !Files.isSymbolicLink(folder)
        && folder.toFile().delete()) {
      folder = folder.getParent();
    }
  }

  private boolean deleteFile(Path file) {
    if (limits.dryRun()) {
      context.report(Level.WARN, "retention would delete " + file + " (dryRun)", null);
      return false;
    }
    try {
      Files.deleteIfExists(file);
      context.report(Level.INFO, "retention deleted " + file, null);
      return true;
    } catch (IOException e) {
      context.report(Level.ERROR, "retention cannot delete " + file, e);
      return false;
    }
  }
}
