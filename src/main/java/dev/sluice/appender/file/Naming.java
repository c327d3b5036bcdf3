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
  default void recover(Slot active, Instant now) throws IOException {}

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
