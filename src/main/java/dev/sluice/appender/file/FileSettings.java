package dev.sluice.appender.file;

import dev.sluice.spi.FileConverter;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * How an appender's files are written.
 *
 * @param converters those that work on the active file
 */
record FileSettings(
    Encoding encoding,
    Ownership ownership,
    List<FileConverter> converters,
    boolean append,
    boolean onDemand,
    boolean fsync,
    boolean shared,
    boolean mapped,
    int maxWriteBytes) {

  /**
   * Deletes a log file. Java cannot unmap one, and its blocks would stay taken until the next
   * garbage collection.
   */
  void delete(Path file) throws IOException {
    if (!mapped || !Files.isWritable(file)) {
      Files.deleteIfExists(file);
      return;
    }
    try (RandomAccessFile open = new RandomAccessFile(file.toFile(), "rw")) {
      Files.delete(file);
      open.setLength(0);
    }
  }
}
