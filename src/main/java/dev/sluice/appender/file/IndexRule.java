package dev.sluice.appender.file;

import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Tells an appender's indexes from other numbers in the same place. It counts in unbroken runs, so
 * a run of nothing but dates, or one far beyond a window, is somebody else's.
 *
 * @param window whether the newest archive has the first index, and the older ones move up
 * @param first the index that a series begins with
 * @param lowest the index below which a file is not the appender's
 * @param maxFiles how many files of a series are kept; 0 for all
 */
record IndexRule(boolean window, int first, int lowest, int maxFiles) {
  private static final String DAY = "(0[1-9]|1[0-2])(0[1-9]|[12]\\d|3[01])";
  private static final Pattern DATE_OR_TIME =
      Pattern.compile(
          "20\\d\\d(0[1-9]|1[0-2])|\\d\\d" + DAY + "|(1\\d|2[0-3])[0-5]\\d[0-5]\\d|\\d{8,}");

  /** {@code firstIndex} is null if the config has none. */
  static IndexRule of(
      ArchivePattern pattern, boolean window, @Nullable Integer firstIndex, Retention limits) {
    int maxFiles = limits.maxFilesOfSeries();
    if (firstIndex != null && pattern.hasIndex()) {
      return new IndexRule(window, firstIndex, firstIndex, maxFiles);
    }
    int first = window || (pattern.periods() == null && pattern.hasIndex()) ? 1 : 0;
    return new IndexRule(window, first, window ? 1 : 0, maxFiles);
  }

  /** Adds each archive of one series to one of two lists. */
  void sortOut(
      List<Archive> series,
      Predicate<Archive> knownOwn,
      Instant now,
      List<Archive> own,
      List<Archive> doubtful) {
    series.sort(Comparator.comparingInt(each -> each.name().index()));
    int start = 0;
    for (; start < series.size() && index(series, start) < lowest; start++) {
      doubtful.add(series.get(start));
    }
    int year = now.atZone(ZoneOffset.UTC).getYear();
    while (start < series.size()) {
      int end = start + 1;
      // A crash can leave a gap of one in a window.
      while (end < series.size()
          && index(series, end) - index(series, end - 1) <= (window ? 2 : 1)) {
        end++;
      }
      List<Archive> run = series.subList(start, end);
      boolean ours =
          window
              ? index(series, start) - first <= Math.max(1, maxFiles)
              : run.stream()
                  .anyMatch(
                      each ->
                          isNearFirst(each)
                              || !(readsAsDate(each.name().index(), year) || standsAlone(run))
                              || knownOwn.test(each));
      (ours ? own : doubtful).addAll(run);
      start = end;
    }
  }

  /** Whoever counts from 1000 or 2000 has indexes that look like ports and years. */
  private boolean isNearFirst(Archive archive) {
    return archive.name().index() - first < 999;
  }

  /** Such a number is more likely a port or a process id than all that retention has left. */
  private boolean standsAlone(List<Archive> run) {
    return run.size() == 1 && index(run, 0) >= 1000 && maxFiles != 1;
  }

  private static int index(List<Archive> series, int position) {
    return series.get(position).name().index();
  }

  private static boolean readsAsDate(int number, int thisYear) {
    return (number >= 2000 && number <= thisYear + 1)
        || (number >= 100_000 && DATE_OR_TIME.matcher(Integer.toString(number)).matches());
  }
}
