package dev.sluice.config.internal.include;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** A file. If it is a link, its includes are found beside the link, as a mounted folder needs. */
record FileLocation(Path file) implements Location {
  @Override
  public String name() {
    return file.toString();
  }

  @Override
  public Object identity() {
    try {
      return file.toRealPath();
    } catch (IOException missing) {
      return file.toAbsolutePath().normalize();
    }
  }

  @Override
  public InputStream open() throws IOException {
    return Files.newInputStream(file);
  }

  @Override
  public Location sibling(String path) {
    return new FileLocation(file.resolveSibling(path));
  }
}
