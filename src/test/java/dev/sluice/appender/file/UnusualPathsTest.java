package dev.sluice.appender.file;

import static dev.sluice.testing.Conditions.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.testing.Folder;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Links, pipes, and folders that take no files. */
class UnusualPathsTest extends RollingFixture {
  @ParameterizedTest
  @ValueSource(strings = {"", "memoryMapped: true", "shared: true"})
  void aLinkStaysALink(String options) throws IOException {
    Path link =
        Files.createSymbolicLink(
            Files.createDirectory(dir.resolve("logs")).resolve("app.log"), Path.of("../hop"));
    Files.createSymbolicLink(dir.resolve("hop"), Path.of("data/real.log"));
    startRolling("%i.log", "maxFileSize: 2B, " + options);
    logAll("a", "b", "c");
    assertFolder("1.log=b", "2.log=a");
    assertThat(link).isSymbolicLink().hasContent("c");
    assertThat(dir.resolve("data/real.log")).hasContent("c");
  }

  private Path pipe() throws Exception {
    Path pipe = Files.createDirectory(dir.resolve("logs")).resolve("app.log");
    assertThat(new ProcessBuilder("mkfifo", pipe.toString()).start().waitFor()).isZero();
    return pipe;
  }

  @Test
  void aPipeGetsEveryLineThoughItsReadersComeLateAndGo() throws Exception {
    Path pipe = pipe();
    startRolling("%i.log", "maxFileSize: 2B");
    for (String line : List.of("first", "second")) {
      log.info(line);
      eventually(() -> assertThat(sluice.troubles()).containsExactly("appender file is down"));
      try (BufferedReader reader = Files.newBufferedReader(pipe)) {
        assertThat(reader.readLine()).isEqualTo(line);
        eventually(() -> assertThat(sluice.troubles()).isEmpty());
      }
    }
    assertFolder();
    assertAccounts("file", 2, 0, 0);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aPipeWithoutAReaderHangsNothing(boolean async) throws Exception {
    pipe();
    start("appenders: [" + file("logs/app", "stallTimeout: 10ms, async: " + async) + "]");
    log.info("unheard");
    stop();
    assertAccounts("file", 0, 1, 0);
  }

  @Test
  void rolledFilesThatCannotBeArchivedStayWithinTheCap() throws IOException {
    existing("old", "a file where the folder should be\n", "2031-03-01T00:00:00Z");
    startRolling("old/%i.log", "maxFileSize: 2B, totalSizeCap: 4B");
    assertThat(status)
        .anyMatch(entry -> entry.contains("cannot write in " + dir.resolve("logs/old")));
    logAll("a", "b", "c", "d", "e");
    eventually(
        () ->
            assertThat(Folder.read(dir.resolve("logs")).values())
                .filteredOn(text -> text.length() == 2)
                .containsExactlyInAnyOrder("c\n", "d\n", "e\n"));
  }

  @Test
  void aFileThatCouldNotRollIsNamedByItsLastEvent() throws IOException {
    startRolling(DAY + ".log", "async: false, archivedFileCount: 1");
    Path obstacle = Files.createDirectories(dir.resolve("logs/.app.log.next/inside"));
    log.info("fourth");
    clock.advance(Duration.ofDays(3));
    log.info("seventh");
    awaitStatus("cannot roll");
    Files.delete(obstacle);
    clock.advance(Duration.ofDays(1));
    log.info("eighth");
    assertFolder("2031-03-07.log=fourth,seventh", "app.log=eighth");
  }

  @Test
  void theFolderMayBeALink() throws IOException {
    Files.createSymbolicLink(dir.resolve("logs"), Files.createDirectory(dir.resolve("disk")));
    startWithoutActiveName("%i.log.gz", "maxFileSize: 2B, latestLink: DIR/logs/latest");
    logAll("a", "b");
    stop();
    assertThat(Folder.read(dir.resolve("disk")))
        .isEqualTo(Map.of("1.log.gz", "a\n", "2.log", "b\n"));
    assertThat(text("logs/latest")).isEqualTo("b\n");
  }
}
