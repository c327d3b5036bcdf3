package dev.sluice.simulation;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/** A real file, which has no faults. */
record FileDestination(Path file) implements Destination {
  @Override
  public Map<String, Object> address() {
    return Map.of("type", "file", "currentLogFilename", file.toString(), "archive", false);
  }

  @Override
  public long length() {
    return file.toFile().length();
  }

  @Override
  public String text() {
    try {
      return Files.exists(file) ? Files.readString(file, StandardCharsets.ISO_8859_1) : "";
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public String toString() {
    return file.getFileName().toString();
  }
}
