package dev.sluice.appender.file;

import dev.sluice.spi.FileConverter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.util.List;
import java.util.Objects;

/**
 * How an appender's files are written.
 *
 * @param converters those that work on the active file
 */
record FileSettings(
    Encoding encoding,
    Ownership ownership,
    Ownership archiveOwnership,
    List<FileConverter> converters,
    boolean append,
    boolean onDemand,
    boolean fsync,
    boolean shared,
    boolean mapped,
    int maxWriteBytes) {

  /** Removes the zeros that a crash has left at the end of a memory-mapped file. */
  void trimPadding(Path file) throws IOException {
    if (mapped && file.toFile().length() > 0) {
      MappedStream.trim(file, encoding.unit());
    }
  }

  boolean hasArchivePermissions() {
    return !Objects.equals(ownership.permissions(), archiveOwnership.permissions());
  }

  /** Whether a file has been made a read-only archive, and so cannot be carried on. */
  boolean isSealed(Path file) throws IOException {
    return hasArchivePermissions()
        && !Files.getPosixFilePermissions(file).contains(PosixFilePermission.OWNER_WRITE);
  }

  /** The same without what only a regular file allows. */
  FileSettings forDevice() {
    return new FileSettings(
        encoding,
        ownership,
        archiveOwnership,
        converters,
        true,
        onDemand,
        false,
        false,
        false,
        maxWriteBytes);
  }
}
