package dev.sluice.appender.file;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;

/**
 * Repeats a step if a file or folder vanishes under it. During a reload the earlier appender still
 * rolls, archives and prunes in the same folder.
 */
final class VanishedFileRetry {
  /** Each further attempt needs a further roll at just the wrong moment. */
  private static final int MAX_ATTEMPTS = 20;

  private VanishedFileRetry() {}

  /** Work on files that can be done again from its start. */
  interface Step<T> {
    T run() throws IOException;
  }

  static <T> T retry(Step<T> step) throws IOException {
    for (int attempt = 1; ; attempt++) {
      try {
        return step.run();
      } catch (NoSuchFileException | FileNotFoundException | FileAlreadyExistsException gone) {
        // createDirectories throws the last of these for a folder that goes while it looks.
        if (attempt == MAX_ATTEMPTS) {
          throw gone;
        }
      }
    }
  }
}
