package dev.sluice.internal.status;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.spi.Level;
import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;

/**
 * The file of the status log. It is opened for each entry, which are few: so there is nothing to
 * close, and it may be moved or deleted at any time.
 */
public final class StatusFile {
  private final File file;

  /** Owned by the status log's thread. */
  private boolean failing;

  /** It touches nothing yet. */
  public StatusFile(String path) {
    file = new File(path).getAbsoluteFile();
  }

  /** Returns whether it could. The first failure of a series is reported. */
  boolean append(String text) {
    try {
      write(text);
      failing = false;
    } catch (IOException | RuntimeException e) {
      if (!failing) {
        failing = true;
        StatusLog.report(
            Level.ERROR, "status", "cannot write " + file + ", so its lines go to stderr", e);
      }
    }
    return !failing;
  }

  private void write(String text) throws IOException {
    // Opening a pipe that nobody reads would hold up the listeners for good.
    if (file.exists() && !file.isFile()) {
      throw new IOException("it is no regular file");
    }
    File folder = file.getParentFile();
    if (folder != null && !folder.isDirectory()) {
      Files.createDirectories(folder.toPath());
    }
    try (OutputStream out = new FileOutputStream(file, true)) {
      out.write(text.getBytes(UTF_8));
    }
  }
}
