package dev.sluice.release;

import static dev.sluice.release.program.NumberedEvents.messages;
import static dev.sluice.testing.Conditions.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.release.program.NumberedEvents;
import dev.sluice.testing.ChildJvm;
import dev.sluice.testing.Folder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;

/** The log folders that a killed release left are carried on, as that release would have. */
class FilesIT {
  private static final String BEFORE = "2031-03-04";
  private static final String AFTER = "2031-03-05";
  private static final String ACTIVE = "currentLogFilename: DIR/app.log, ";
  private static final String RISING = "archivedLogFilenamePattern: DIR/%i.log.gz, index: rising";
  private static final String DATED = "archivedLogFilenamePattern: DIR/%d-%i.log.gz";

  /** The options of the appender in each folder. */
  private static final Map<String, String> FOLDERS =
      Map.of(
          "rising", ACTIVE + RISING,
          "archived", ACTIVE + RISING,
          "mapped", ACTIVE + RISING + ", memoryMapped: true",
          "window", ACTIVE + "archivedLogFilenamePattern: DIR/%i.log.gz",
          "dated", ACTIVE + DATED,
          // Only the lock file says on which day its active file was begun.
          "shared", ACTIVE + DATED + ", shared: true",
          "unnamed", RISING,
          "pid", "archivedLogFilenamePattern: DIR/%pid-%i.log.gz, index: rising");

  @TempDir Path dir;

  @ForEachRelease
  void rolledAndHalfArchivedFilesAreFinished(Build release) throws Exception {
    Path killed = Files.createDirectory(dir.resolve("killed"));
    killWhileArchiving(release, killed);
    Path byRelease = carryOn(release, FOLDERS, copyLogs(killed, "release"));
    // The last state that a kill can leave: an archive in place, and its rolled file still there.
    copy(byRelease.resolve("archived/1.log.gz"), killed.resolve("logs/archived/1.log.gz"));
    Files.delete(killed.resolve("logs/archived/.1.log.gz.tmp"));
    Path byCurrent = carryOn(Build.current(), FOLDERS, killed);

    List<String> logged = Stream.of(BEFORE, AFTER).flatMap(day -> messages(day).stream()).toList();
    for (String folder : FOLDERS.keySet()) {
      assertThat(names(byCurrent.resolve(folder)))
          .as(folder)
          .noneMatch(name -> name.endsWith(".rolled") || name.endsWith(".tmp"));
      Map<String, String> files = logs(byCurrent.resolve(folder));
      assertThat(files.values().stream().flatMap(String::lines))
          .as(folder)
          .containsExactlyInAnyOrderElementsOf(logged);
      if (!folder.equals("pid")) {
        assertThat(files).as(folder).isEqualTo(logs(byRelease.resolve(folder)));
      }
    }
  }

  /** During an upgrade both versions write to one folder, and must lock the same files. */
  @ForEachRelease
  void lockFilesKeepTheirNamesAndContents(Build release) throws Exception {
    Map<String, String> locking = new TreeMap<>(FOLDERS);
    locking.keySet().retainAll(List.of("shared", "pid"));
    Map<String, String> released =
        Folder.read(carryOn(release, locking, Files.createDirectory(dir.resolve("release"))));
    released.keySet().removeIf(name -> !name.contains("/."));

    assertThat(released).containsKeys("shared/.app.log.lock", "shared/.app.log.archiving");
    assertThat(Folder.read(carryOn(Build.current(), locking, dir))).containsAllEntriesOf(released);
  }

  private static void killWhileArchiving(Build release, Path home) throws IOException {
    String config = config(FOLDERS, ", converters: [stuck]");
    try (ChildJvm child = release.start(home, config, NumberedEvents.class, BEFORE)) {
      eventually(() -> assertThat(child.stdout()).as(child.stderr()).contains(NumberedEvents.DONE));
      for (String folder : FOLDERS.keySet()) {
        eventually(
            () ->
                assertThat(names(home.resolve("logs").resolve(folder)))
                    .anyMatch(name -> name.endsWith(".tmp"))
                    .filteredOn(name -> name.endsWith(".rolled"))
                    .hasSizeGreaterThan(1));
      }
    }
  }

  /** Logs the next day's events, closes, and returns the folder of the log folders. */
  private static Path carryOn(Build build, Map<String, String> folders, Path home)
      throws Exception {
    try (ChildJvm child = build.start(home, config(folders, ""), NumberedEvents.class, AFTER)) {
      child.process().getOutputStream().close();
      assertThat(child.succeed().stderr()).doesNotContain("sluice ERROR");
    }
    return home.resolve("logs");
  }

  private static String config(Map<String, String> folders, String more) {
    return folders.entrySet().stream()
        .map(
            folder ->
                "{type: file, async: false, logFormat: '%m%n', maxFileSize: 2KB, retention: {}, "
                    + folder.getValue().replace("DIR", "logs/" + folder.getKey())
                    + more
                    + "}")
        .collect(
            Collectors.joining(
                ", ", "logging: {level: WARN, loggers: {shop: INFO}, appenders: [", "]}"));
  }

  private static List<String> names(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.map(file -> file.getFileName().toString()).toList();
    }
  }

  /** The texts of the active file and the archives. */
  private static Map<String, String> logs(Path folder) throws IOException {
    Map<String, String> texts = Folder.read(folder);
    texts.keySet().removeIf(name -> name.startsWith("."));
    return texts;
  }

  private Path copyLogs(Path home, String name) throws IOException {
    Path other = Files.createDirectory(dir.resolve(name));
    try (Stream<Path> files = Files.walk(home.resolve("logs"))) {
      for (Path file : files.toList()) {
        copy(file, other.resolve(home.relativize(file)));
      }
    }
    return other;
  }

  /** Recovery goes by the files' times. */
  private static void copy(Path from, Path to) throws IOException {
    Files.copy(from, to, StandardCopyOption.COPY_ATTRIBUTES);
  }
}
