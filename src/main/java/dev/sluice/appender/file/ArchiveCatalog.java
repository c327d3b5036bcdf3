package dev.sluice.appender.file;

import dev.sluice.spi.BuildContext;
import dev.sluice.spi.Level;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * An appender's archives, oldest first, kept in memory so that a roll need not read a large folder.
 * One thread at a time.
 */
final class ArchiveCatalog {
  /** A folder with no more entries than this is read before each use. */
  private static final int SMALL = 256;

  /** A larger one is read again when so many times the length of that work have passed. */
  private static final int REST = 100;

  /** An archive, with the period and the order that it is filed under. */
  record Entry(
      Path path, Instant period, long rank, ArchiveName name, long bytes, Instant modified) {}

  private final ArchivePattern pattern;
  private final IndexRule indexes;
  private final BuildContext context;
  private final NavigableSet<Entry> entries =
      new TreeSet<>(
          Comparator.comparing(Entry::period)
              .thenComparingLong(Entry::rank)
              .thenComparing(entry -> entry.name().time())
              .thenComparingInt(entry -> entry.name().index())
              .thenComparing(Entry::path));
  private final Map<Path, Entry> byPath = new HashMap<>();
  private final Map<String, Integer> nextIndexes = new HashMap<>();
  private Set<Path> doubtful = Set.of();
  private long bytes;
  private long staleAt = System.nanoTime();

  ArchiveCatalog(ArchivePattern pattern, IndexRule indexes, BuildContext context) {
    this.pattern = pattern;
    this.indexes = indexes;
    this.context = context;
  }

  /** Whether it is time to {@link #read}, or somebody else has been at the newest archive. */
  boolean isStale() {
    return System.nanoTime() - staleAt >= 0
        || (!entries.isEmpty() && !Files.exists(entries.last().path()));
  }

  void markStale() {
    staleAt = System.nanoTime();
  }

  /** Reads the folders, leaving out the active file and those that other processes look after. */
  void read(Supplier<Path> activeFile) throws IOException {
    long start = System.nanoTime();
    ArchiveListing listing =
        ArchiveListing.of(
            pattern, indexes, each -> byPath.containsKey(each.path()), context.clock().instant());
    // Asked after the listing, so that a file that became active meanwhile is no archive.
    Path active = activeFile.get();
    entries.clear();
    byPath.clear();
    nextIndexes.clear();
    bytes = 0;
    for (Archive archive : listing.own()) {
      if (!archive.path().equals(active) && !archive.name().isOfAnotherLiveProcess()) {
        add(archive);
      }
    }
    tellOf(listing.doubtful());
    long end = System.nanoTime();
    staleAt = end + (listing.entries() <= SMALL ? 0 : REST * (end - start));
  }

  private void tellOf(List<Archive> strangers) {
    strangers.stream()
        .map(Archive::path)
        .filter(path -> !doubtful.contains(path))
        .findFirst()
        .ifPresent(
            path ->
                context.report(
                    Level.WARN,
                    "leaves "
                        + path
                        + " alone: its number is not one that this appender has counted to",
                    null));
    doubtful = strangers.stream().map(Archive::path).collect(Collectors.toSet());
  }

  /** Notes a file that has just come to be under this name, unless it is gone already. */
  void add(Archive archive) throws IOException {
    remove(archive.path());
    BasicFileAttributes file;
    try {
      file = Files.readAttributes(archive.path(), BasicFileAttributes.class);
    } catch (NoSuchFileException gone) {
      return;
    }
    Instant modified = file.lastModifiedTime().toInstant();
    ArchiveName name = pattern.withTimeNearest(archive.name(), modified);
    // Each process counts its own indexes.
    long rank =
        pattern.hasPid()
            ? modified.toEpochMilli()
            : indexes.window() ? -name.index() : pattern.hasIndex() ? name.index() : 0;
    Entry entry =
        new Entry(archive.path(), pattern.periodOf(name.time()), rank, name, file.size(), modified);
    entries.add(entry);
    byPath.put(entry.path(), entry);
    bytes += entry.bytes();
    nextIndexes.merge(pattern.seriesOf(name), name.index() + 1, Math::max);
  }

  void remove(Path path) {
    Entry entry = byPath.remove(path);
    if (entry != null) {
      entries.remove(entry);
      bytes -= entry.bytes();
    }
  }

  /** An index above all that archives of this name's series have. */
  int nextIndex(ArchiveName name) {
    return Math.max(indexes.first(), nextIndexes.getOrDefault(pattern.seriesOf(name), 0));
  }

  /** Null if there is none. */
  @Nullable Entry oldest() {
    return entries.isEmpty() ? null : entries.first();
  }

  List<Entry> all() {
    return List.copyOf(entries);
  }

  int size() {
    return entries.size();
  }

  long bytes() {
    return bytes;
  }
}
