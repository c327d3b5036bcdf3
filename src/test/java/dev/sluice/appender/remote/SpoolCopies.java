package dev.sluice.appender.remote;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Two copies of one spool are what a crash leaves between a delivery and the note of it. */
final class SpoolCopies {
  private SpoolCopies() {}

  /** Copies the folder "spool" to the folder "copy", and returns the option for each. */
  static List<String> of(Path dir) throws IOException {
    Path copy = Files.createDirectory(dir.resolve("copy"));
    try (Stream<Path> files = Files.list(dir.resolve("spool"))) {
      for (Path file : files.toList()) {
        Files.copy(file, copy.resolve(file.getFileName()));
      }
    }
    return List.of(RemoteFixture.SPOOL, "spool: {directory: DIR/copy}");
  }
}
