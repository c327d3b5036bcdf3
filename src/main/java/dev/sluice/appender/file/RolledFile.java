package dev.sluice.appender.file;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A log file that has rolled and is not an archive yet. Its name holds all that is needed to finish
 * the work after a crash: {@code <prefix>.v1-<order>-<begun>-<pid>[-<index>].rolled}.
 *
 * @param order its place among the files waiting with it
 * @param name the archive's, whose index may still be {@link #UNCLAIMED}
 */
record RolledFile(Path prefix, long order, ArchiveName name) {
  static final int UNCLAIMED = -1;

  private static final Pattern ENDING =
      Pattern.compile("\\.v1-(\\d{1,18})-(-?\\d{1,18})-(\\d{1,18})(?:-(\\d{1,9}))?\\.rolled");

  /** The files that wait under a prefix, oldest first. */
  static List<RolledFile> list(Path prefix) throws IOException {
    String start = String.valueOf(prefix.getFileName());
    List<RolledFile> found = new ArrayList<>();
    for (Path entry : Folders.list(requireNonNull(prefix.getParent()))) {
      String name = String.valueOf(entry.getFileName());
      Matcher ending = ENDING.matcher(name.startsWith(start) ? name.substring(start.length()) : "");
      if (ending.matches()) {
        int index = ending.group(4) == null ? UNCLAIMED : Integer.parseInt(ending.group(4));
        Instant begun = Instant.ofEpochMilli(Long.parseLong(ending.group(2)));
        found.add(
            new RolledFile(
                prefix,
                Long.parseLong(ending.group(1)),
                new ArchiveName(begun, index, Long.parseLong(ending.group(3)))));
      }
    }

    found.sort(Comparator.comparingLong(RolledFile::order));
    return found;
  }

  long bytes() {
    return path().toFile().length();
  }

  boolean isClaimed() {
    return name.index() != UNCLAIMED;
  }

  Path path() {
    String claim = isClaimed() ? "-" + name.index() : "";
    return prefix.resolveSibling(
        prefix.getFileName()
            + ".v1-"
            + order
            + "-"
            + name.time().toEpochMilli()
            + "-"
            + name.pid()
            + claim
            + ".rolled");
  }

  /** Records the archive's index in the file's name. */
  RolledFile claim(int archiveIndex) throws IOException {
    RolledFile claimed = new RolledFile(prefix, order, name.withIndex(archiveIndex));
    Files.move(path(), claimed.path(), StandardCopyOption.ATOMIC_MOVE);
    return claimed;
  }
}
