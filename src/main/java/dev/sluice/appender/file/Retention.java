package dev.sluice.appender.file;

import dev.sluice.config.DataSize;
import java.time.Duration;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * The limits on an appender's archives. Zero or null means none.
 *
 * @param maxPeriods how many periods before the current one are kept
 * @param countsActive whether the active file counts toward the total
 * @param needsAll whether an archive goes only when it is past every limit, rather than any
 */
record Retention(
    int maxPeriods,
    int maxFiles,
    int maxFilesPerPeriod,
    @Nullable Duration maxAge,
    long maxTotalBytes,
    boolean countsActive,
    boolean needsAll,
    boolean dryRun) {
  /** How many limits are set. */
  long count() {
    return LongStream.of(
            maxPeriods, maxFiles, maxFilesPerPeriod, maxAge == null ? 0 : 1, maxTotalBytes)
        .filter(limit -> limit > 0)
        .count();
  }

  /** With a single limit, all and any are the same; with none, nothing must go. */
  boolean isJoint() {
    return needsAll && count() > 1;
  }

  /** Whether every limit on numbers and size that is set is passed. */
  boolean areAllPassedBy(int files, int filesOfPeriod, long bytes) {
    return files > maxFiles
        && filesOfPeriod > maxFilesPerPeriod
        && (maxTotalBytes == 0 || bytes > maxTotalBytes);
  }

  boolean isPassedBy(int files, long bytes) {
    return (maxFiles > 0 && files > maxFiles) || (maxTotalBytes > 0 && bytes > maxTotalBytes);
  }

  /** The limits in words. */
  String describe(@Nullable Periods periods) {
    StringJoiner limits =
        new StringJoiner("; ", dryRun ? "deletes nothing (dryRun), but would keep " : "keeps ", "")
            .setEmptyValue("keeps every archive");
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
    if (maxFilesPerPeriod > 0) {
      limits.add(
          "at most "
              + maxFilesPerPeriod
              + " archives"
              + (periods == null ? "" : " for each " + periods.word()));
    }
    if (maxAge != null) {
      limits.add(
          "no archive older than "
              + (maxAge.toHours() % 24 == 0 && maxAge.toDays() > 0
                  ? maxAge.toDays() + "d"
                  : maxAge.toString().substring(2).toLowerCase(Locale.ROOT)));
    }
    if (maxTotalBytes > 0) {
      limits.add(
          "at most " + new DataSize(maxTotalBytes) + (countsActive ? " in all" : " of archives"));
    }
    return limits + (isJoint() ? "; but an archive stays until it is past all of these" : "");
  }

  /** The most archives that count their indexes together and are kept; 0 for all. */
  int maxFilesOfSeries() {
    return maxFiles == 0 || maxFilesPerPeriod == 0
        ? Math.max(maxFiles, maxFilesPerPeriod)
        : Math.min(maxFiles, maxFilesPerPeriod);
  }
}
