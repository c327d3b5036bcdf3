package dev.sluice.appender.file;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * What a look at the folders found.
 *
 * @param own the files that the appender could have written, by time and then by index
 * @param doubtful those that its pattern matches, but whose index is more likely something else
 * @param entries how many files and folders were looked at
 */
record ArchiveListing(List<Archive> own, List<Archive> doubtful, int entries) {
  /**
   * Lists a pattern's folders.
   *
   * @param knownOwn tells the files that need no further proof
   */
  static ArchiveListing of(
      ArchivePattern pattern, IndexRule indexes, Predicate<Archive> knownOwn, Instant now)
      throws IOException {
    List<Path> paths = new ArrayList<>();
    collect(pattern.folder(), pattern.depth(), paths);
    Map<String, List<Archive>> series = new HashMap<>();
    Function<Path, Optional<Archive>> recogniser = pattern.recogniser(now);
    for (Path path : paths) {
      recogniser
          .apply(path)
          .filter(each -> Files.isRegularFile(path, LinkOption.NOFOLLOW_LINKS))
          .ifPresent(
              each ->
                  series
                      .computeIfAbsent(pattern.seriesOf(each.name()), key -> new ArrayList<>())
                      .add(each));
    }
    List<Archive> own = new ArrayList<>();
    List<Archive> doubtful = new ArrayList<>();
    for (List<Archive> archives : series.values()) {
      indexes.sortOut(archives, knownOwn, now, own, doubtful);
    }
    own.sort(
        Comparator.comparing((Archive each) -> each.name().time())
            .thenComparingInt(each -> each.name().index()));
    return new ArchiveListing(own, doubtful, paths.size());
  }

  private static void collect(Path folder, int depth, List<Path> paths) throws IOException {
    for (Path entry : Folders.list(folder)) {
      if (depth == 1) {
        paths.add(entry);
      } else if (Files.isDirectory(entry)) {
        collect(entry, depth - 1, paths);
      }
    }
  }
}
