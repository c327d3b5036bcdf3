package dev.sluice.appender.file;

import dev.sluice.config.DataSize;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * Which archives are deleted. Zero means no limit.
 *
 * @param maxPeriods how many periods before the current one are kept
 */
record Retention(int maxPeriods, int maxFiles, long maxTotalBytes) {

  /**
   * Returns the archives that are past a limit.
   *
   * @param unarchivedBytes the size of the rolled files that are not archives yet, which count
   *     toward the total
   */
  List<Archive> expired(
      List<Archive> newestFirst, @Nullable Periods periods, long unarchivedBytes, Instant now)
      throws IOException {
    if (newestFirst.isEmpty()) {
      return List.of();
    }
    Instant oldest = newestFirst.get(newestFirst.size() - 1).period();
    Instant cutoff =
        periods == null || maxPeriods == 0 ? Instant.MIN : periods.back(now, maxPeriods, oldest);
    List<Archive> expired = new ArrayList<>();
    long bytes = unarchivedBytes;
    int files = 0;
    for (Archive archive : newestFirst) {
      files++;
      bytes += maxTotalBytes == 0 ? 0 : Files.size(archive.path());
      if (archive.period().isBefore(cutoff)
          || (maxFiles > 0 && files > maxFiles)
          || (maxTotalBytes > 0 && bytes > maxTotalBytes)) {
        expired.add(archive);
      }
    }
    return expired;
  }

  /** The limits in words. */
  String describe(@Nullable Periods periods) {
    StringJoiner limits = new StringJoiner("; ", "keeps ", "").setEmptyValue("keeps every archive");
    if (periods != null && maxPeriods > 0) {
      limits.add(
          "the archives of the last "
              + maxPeriods
              + " "
              + periods.word()
              + "s, however many files they are (archivedFileCount counts periods)");
    }
    if (maxFiles > 0) {
      limits.add("at most " + maxFiles + " archives");
    }
    if (maxTotalBytes > 0) {
      limits.add("at most " + new DataSize(maxTotalBytes) + " of archives");
    }
    return limits.toString();
  }
}
