package dev.sluice.appender.file;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Looks at folders that others may change or delete meanwhile. */
final class Folders {
  private Folders() {}

  /** A folder's entries; none if it is missing or may not be read. */
  static List<Path> list(Path folder) throws IOException {
    List<Path> paths = new ArrayList<>();
    try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder)) {
      entries.forEach(paths::add);
    } catch (DirectoryIteratorException e) {
      // Some file systems report a folder that is deleted while it is being read.
      if (Files.exists(folder)) {
        throw e.getCause();
      }
    } catch (NoSuchFileException | NotDirectoryException | AccessDeniedException nothingOfOurs) {
      return List.of();
    }
    return paths;
  }

  /** Whether files can be made in a folder, once it has been made itself. */
  static boolean takeFiles(Path folder) {
    Path existing = folder;
    while (!Files.exists(existing) && existing.getParent() != null) {
      existing = existing.getParent();
    }
    return Files.isDirectory(existing) && Files.isWritable(existing);
  }

  /** Makes a folder and those above it. Java 17's own call refuses a link to a folder. */
  static void create(Path folder) throws IOException {
    if (!Files.isDirectory(folder)) {
      Files.createDirectories(folder);
    }
  }
}
