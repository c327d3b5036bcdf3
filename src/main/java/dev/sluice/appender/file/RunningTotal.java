package dev.sluice.appender.file;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;

/**
 * What an archive and all the newer ones come to, by which the limits judge it.
 *
 * @param filesOfPeriod how many of those files are of the archive's own period
 */
record RunningTotal(ArchiveCatalog.Entry archive, int files, int filesOfPeriod, long bytes) {
  /** The archives whose total passes a test. Both lists have the oldest first. */
  static List<ArchiveCatalog.Entry> select(
      List<ArchiveCatalog.Entry> archives, Predicate<RunningTotal> test) {
    List<ArchiveCatalog.Entry> selected = new ArrayList<>();
    Instant period = Instant.MAX;
    int ofPeriod = 0;
    long bytes = 0;
    for (int files = 1; files <= archives.size(); files++) {
      ArchiveCatalog.Entry archive = archives.get(archives.size() - files);
      ofPeriod = archive.period().equals(period) ? ofPeriod + 1 : 1;
      period = archive.period();
      bytes += archive.bytes();
      if (test.test(new RunningTotal(archive, files, ofPeriod, bytes))) {
        selected.add(archive);
      }
    }
    Collections.reverse(selected);
    return selected;
  }
}
