package dev.sluice.appender.file;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;

/** Which file is written, and what becomes of it when it rolls. */
interface Naming {
  /**
   * The file to write first, which may be one that an earlier run left. It changes nothing on disk.
   */
  Slot first(Instant now) throws IOException;

  /** Picks up what an earlier run left unfinished. */
  void recover(Slot active) throws IOException;

  /** Where the next file is opened ahead of a roll. */
  Path standby();

  /** Whether the next file has the path of the one before. */
  boolean keepsItsName();

  /** Retires a closed file, which may be empty or missing, and returns the one to write next. */
  Slot next(Slot closed, Instant now) throws IOException;

  /** Hears that a file has been opened for writing. */
  default void opened(Path file) {}

  /** A file to write, and the time from which it counts as begun. */
  record Slot(Path path, Instant begun) {
    boolean hasContent() {
      return path.toFile().length() > 0;
    }
  }
}
