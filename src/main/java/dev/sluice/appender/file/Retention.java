package dev.sluice.appender.file;

import dev.sluice.config.DataSize;
import java.time.Duration;
import java.util.Locale;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * The limits on an appender's archives. Zero or null means none.
 *
 * @param maxPeriods how many periods before the current one are kept
 * @param countsActive whether the active file counts toward the total
 */
record Retention(
    int maxPeriods,
    int maxFiles,
    @Nullable Duration maxAge,
    long maxTotalBytes,
    boolean countsActive,
    boolean dryRun) {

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
    return limits.toString();
  }

  /** The most archives that count their indexes together and are kept; 0 for all. */
  int maxFilesOfSeries() {
    return maxFiles;
  }
}
