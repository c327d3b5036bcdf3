package dev.sluice.appender.file;

import java.time.Instant;

/**
 * What goes into an archive's name.
 *
 * @param time when its file was begun; in a name that was read back, a time that has the same text,
 *     or the epoch without a date
 */
record ArchiveName(Instant time, int index, long pid) {
  static final long OWN_PID = ProcessHandle.current().pid();

  ArchiveName(Instant time, int index) {
    this(time, index, OWN_PID);
  }

  ArchiveName withIndex(int other) {
    return new ArchiveName(time, other, pid);
  }

  /** Such a file may be open, and is that process's to look after. */
  boolean isOfAnotherLiveProcess() {
    return pid != OWN_PID && ProcessHandle.of(pid).isPresent();
  }
}
