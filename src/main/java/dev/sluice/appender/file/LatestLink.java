package dev.sluice.appender.file;

import static java.util.Objects.requireNonNull;

import dev.sluice.spi.BuildContext;
import dev.sluice.spi.Level;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;

/** A symbolic link that is kept pointing at the active file. */
record LatestLink(Path link, BuildContext context) {
  /** Replaces the link in one step, so that a reader never finds it missing. */
  void pointAt(Path file) {
    try {
      if (Files.exists(link, LinkOption.NOFOLLOW_LINKS) && !Files.isSymbolicLink(link)) {
        throw new IOException("a file that is not a link is in its place");
      }
      Path folder = requireNonNull(link.getParent());
      Path next = folder.resolve("." + link.getFileName() + ".tmp");
      Folders.create(folder);
      Files.deleteIfExists(next);
      Files.createSymbolicLink(next, folder.toRealPath().relativize(file.toRealPath()));
      Files.move(next, link, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException | UnsupportedOperationException e) {
      context.report(Level.WARN, "cannot point " + link + " at the active file", e);
    }
  }
}
