package dev.sluice.appender.file;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;

/** Renames a file without ever replacing another, whatever other processes do. */
final class ExclusiveMove {
  private ExclusiveMove() {}

  /**
   * {@code Files.move} looks first and renames then, so this makes a second link instead. A crash
   * can leave the file under both names.
   *
   * @throws FileAlreadyExistsException if the name is taken
   * @throws AtomicMoveNotSupportedException if it is on another file system
   */
  static void move(Path from, Path to) throws IOException {
    Folders.create(requireNonNull(to.getParent()));
    try {
      Files.createLink(to, from);
    } catch (FileAlreadyExistsException | NoSuchFileException e) {
      throw e;
    } catch (IOException | UnsupportedOperationException noLinksHere) {
      moveOntoPlaceholder(from, to);
      return;
    }
    try {
      Files.deleteIfExists(from);
    } catch (IOException e) {
      Files.delete(to);
      throw e;
    }
  }

  private static void moveOntoPlaceholder(Path from, Path to) throws IOException {
    Files.createFile(to);
    try {
      Files.move(from, to, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      Files.delete(to);
      throw e;
    }
  }
}
