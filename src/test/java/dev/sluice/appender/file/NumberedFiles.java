package dev.sluice.appender.file;

import dev.sluice.testing.Folder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;

/** Reads folders of lines of the form "writer number". */
final class NumberedFiles {
  private NumberedFiles() {}

  /**
   * All lines, with the files in the order of the numbers in their names, and the active file,
   * which has none, last.
   */
  static List<String> inOrder(Path folder) throws IOException {
    return Folder.read(folder).entrySet().stream()
        .filter(file -> !file.getKey().matches("\\..*\\.(lock|archiving)"))
        .sorted(
            Comparator.comparingLong(
                file ->
                    Long.parseLong(
                        file.getKey()
                            .replaceAll("\\D", "")
                            .replaceFirst("^$", "" + Long.MAX_VALUE))))
        .flatMap(file -> file.getValue().lines())
        .toList();
  }
}
