package dev.sluice.spi;

import java.io.IOException;
import java.io.OutputStream;

/** Transforms the bytes of a log file, as compression or a cipher does. */
@FunctionalInterface
public interface FileConverter {
  /**
   * Returns a stream that transforms what it is given and passes it to {@code file}. Closing it
   * must finish the output and close {@code file}.
   *
   * @param name the name of the content, for formats that store one
   */
  OutputStream wrap(OutputStream file, String name) throws IOException;

  /** When the converter runs. */
  default Stage stage() {
    return Stage.ARCHIVE;
  }

  /** When a converter runs. */
  enum Stage {
    /**
     * On the active file. The stream is flushed after each batch, and a file that is opened again
     * gets a new stream appended to it.
     */
    WRITE,
    /** On a file that has rolled, away from the logging path. */
    ARCHIVE
  }
}
