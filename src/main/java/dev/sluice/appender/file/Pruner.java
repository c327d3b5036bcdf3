package dev.sluice.appender.file;

import dev.sluice.spi.BuildContext;
import dev.sluice.spi.Level;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * Deletes the archives that are past the limits: only regular files with exactly a name that the
 * pattern makes.
 *
 * @param window whether a higher index is an older archive
 * @param namesBoundEvents whether every event in an archive is from the period in its name, or
 *     earlier
 */
record Pruner(
    ArchivePattern pattern,
    boolean window,
    Retention limits,
    boolean namesBoundEvents,
    FileSettings settings,
    BuildContext context) {

  /**
   * Applies the limits.
   *
   * @param otherBytes the size of rolled files that could not be archived, which count toward the
   *     total
   */
  void prune(Supplier<Path> activeFile, long otherBytes) throws IOException {
    Instant now = context.clock().instant();
    List<Archive> archives = pattern.list(now);
    // Asked after the listing, so that a file that became active meanwhile is not taken for an
    // archive.
    Path active = activeFile.get();
    archives.removeIf(
        archive -> archive.path().equals(active) || archive.name().isOfAnotherLiveProcess());
    if (archives.isEmpty()) {
      return;
    }
    archives.sort(newestFirst());
    Periods periods = pattern.periods();
    Instant oldest = archives.get(archives.size() - 1).name().time();
    Instant firstPeriod =
        periods == null || limits.maxPeriods() == 0
            ? Instant.MIN
            : periods.back(now, limits.maxPeriods(), oldest);
    long bytes = otherBytes + (limits.countsActive() ? active.toFile().length() : 0);
    int kept = 0;
    for (Archive archive : archives) {
      boolean expired = archive.name().time().isBefore(firstPeriod) || isTooOld(archive, now);
      if (!expired) {
        kept++;
        bytes += archive.path().toFile().length();
      }
      if (expired
          || (limits.maxFiles() > 0 && kept > limits.maxFiles())
          || (limits.maxTotalBytes() > 0 && bytes > limits.maxTotalBytes())) {
        delete(archive.path());
      }
    }
  }

  private Comparator<Archive> newestFirst() {
    Map<Archive, Long> times = new HashMap<>();
    return Comparator.comparing((Archive archive) -> archive.name().time())
        // Each process counts its own indexes.
        .thenComparingLong(
            archive ->
                pattern.hasPid()
                    ? times.computeIfAbsent(archive, each -> each.path().toFile().lastModified())
                    : 0)
        .thenComparingInt(archive -> window ? -archive.name().index() : archive.name().index())
        .reversed();
  }

  /**
   * A copy from a backup has a new modification time, so the date in the name counts too where it
   * can be trusted.
   */
  private boolean isTooOld(Archive archive, Instant now) {
    Duration maxAge = limits.maxAge();
    if (maxAge == null) {
      return false;
    }
    Instant cutoff = now.minus(maxAge);
    Periods periods = pattern.periods();
    return archive.path().toFile().lastModified() < cutoff.toEpochMilli()
        || (namesBoundEvents
            && periods != null
            && !periods.end(archive.name().time()).isAfter(cutoff));
  }

  private void delete(Path file) {
    if (limits.dryRun()) {
      context.report(Level.WARN, "retention would delete " + file + " (dryRun)", null);
      return;
    }
    try {
      settings.delete(file);
      context.report(Level.INFO, "retention deleted " + file, null);
    } catch (IOException e) {
      context.report(Level.ERROR, "retention cannot delete " + file, e);
    }
    Path folder = file.getParent();
    while (folder != null
        && !folder.equals(pattern.folder())
        && !Files.isSymbolicLink(folder)
        && folder.toFile().delete()) {
      folder = folder.getParent();
    }
  }
}
