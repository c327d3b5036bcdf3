package dev.sluice.spi;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;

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

  /**
   * Takes the place of {@link #wrap} when an active file that has content is opened again, as after
   * a restart, a reload or a failed write. Unless it is overridden, a new stream is appended.
   *
   * @param path the file, to learn its length or read its header. After a crash it can end
   *     anywhere. It holds the output of the last converter. Write only to {@code file}, which
   *     appends to it.
   */
  default OutputStream resume(OutputStream file, Path path) throws IOException {
    return wrap(file, String.valueOf(path.getFileName()));
  }

  /** When the converter runs. */
  default Stage stage() {
    return Stage.ARCHIVE;
  }

  /** When a converter runs. */
  enum Stage {
    /**
     * On the active file. The stream is flushed after each batch, and a file that is opened again
     * gets its stream from {@link FileConverter#resume}.
     */
    WRITE,
    /** On a file that has rolled, away from the logging path. */
    ARCHIVE
  }
}
