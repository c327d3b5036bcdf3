package dev.sluice.internal.status;

import dev.sluice.spi.Level;
import dev.sluice.spi.Status;
import org.jspecify.annotations.Nullable;

/**
 * Which entries of the status log are written, and where.
 *
 * @param stream takes the lines if there is no file, or if that fails
 */
public record StatusOutput(Level level, StandardStream stream, @Nullable StatusFile file) {
  /** What holds without a {@code status} in the config. */
  public static final StatusOutput DEFAULT = new StatusOutput(Level.WARN, StandardStream.ERR, null);

  /** {@code -Dsluice.debug} overrides the level. */
  boolean shows(Level entry) {
    if (entry.isAtLeast(level)) {
      return true;
    }
    String flag = System.getProperty("sluice.debug");
    return flag != null && !flag.equalsIgnoreCase("false");
  }

  /** Call it only on the status log's thread. */
  void print(Status status, long epochMillis) {
    if (shows(status.level())) {
      String line = StatusLine.of(status, epochMillis, shows(Level.DEBUG));
      if (file == null || !file.append(line + System.lineSeparator())) {
        stream.println(line);
      }
    }
  }

  /** Makes the file, so that a fault shows at once and not with the first entry. */
  void tryFile() {
    if (file != null && shows(Level.ERROR)) {
      var unused = file.append("");
    }
  }
}
