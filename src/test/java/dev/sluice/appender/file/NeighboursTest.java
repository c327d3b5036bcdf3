package dev.sluice.appender.file;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.slf4j.MDC;

/** Files in the folder that are not the appender's own. */
class NeighboursTest extends RollingFixture {
  private static final String OLD = "2020-01-01T00:00:00Z";

  @ParameterizedTest
  @ValueSource(strings = {"index: window", "index: rising"})
  void aDateIsNoIndex(String index) throws IOException {
    List<String> dates =
        List.of("2024", "2025", "202403", "240301", "20240301", "20240302", "24030112");
    for (String date : dates) {
      existing("app-" + date + ".log", "theirs\n", OLD);
    }
    startRolling("app-%i.log", "maxFileSize: 2B, retention: {maxFiles: 1, maxAge: 1d}, " + index);
    logAll("a", "b", "c");
    assertFolder(
        Stream.concat(
                dates.stream().map(date -> "app-" + date + ".log=theirs"),
                Stream.of("app.log=c", index.endsWith("window") ? "app-1.log=b" : "app-2.log=b"))
            .toArray(String[]::new));
    awaitStatus("alone: its number is not one");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void anIndexThatHasBeenCountedToMayLookLikeAYear(boolean activeName) throws IOException {
    existing("1999.log", "old\n", OLD);
    startWithoutActiveName(
        "%i.log",
        (activeName ? "currentLogFilename: DIR/logs/app.log, " : "")
            + "index: rising, maxFileSize: 4B, retention: {maxFiles: 1}");
    for (int i = 0; i < 4; i++) {
      logAndWait("no" + i);
    }
    assertFolder("2002.log=no2", activeName ? "app.log=no3" : "2003.log=no3");
  }

  @Test
  void aWindowTakesNothingFarBeyondIt() throws IOException {
    existing("app-42.log", "theirs\n", OLD);
    existing("app-0.log", "theirs\n", OLD);
    startRolling("app-%i.log", "maxFileSize: 2B, archivedFileCount: 2");
    logAll("a", "b", "c", "d");
    assertFolder(
        "app-0.log=theirs", "app-42.log=theirs", "app-1.log=c", "app-2.log=b", "app.log=d");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", ".gz"})
  void anArchiveWithTheSameTimeIsNotTakenForOurs(String ending) throws IOException {
    existing("1.log" + ending, "theirs\n", OLD);
    existing("app.log.v1-1-0-7-1.rolled", "ours\n", OLD);
    startRolling("%i.log" + ending, "index: rising, maxFileSize: 1MB");
    assertFolder("1.log" + ending + "=theirs", "2.log" + ending + "=ours", "app.log=");
  }

  @Test
  void aCrashInTheMiddleOfAMoveDoublesNothing() throws IOException {
    existing("1.log", "b\n", OLD);
    existing("2.log", "a\n", OLD);
    Files.createLink(dir.resolve("logs/3.log"), dir.resolve("logs/2.log"));
    existing("app.log.v1-1-0-7.rolled", "c\n", OLD);
    startRolling("%i.log", "maxFileSize: 1MB");
    assertFolder("1.log=c", "2.log=b", "3.log=a", "app.log=");
  }

  @Test
  void aRouteDoesNotTakeAnotherForItsArchiveEvenWhenThatIsClosed() throws IOException {
    for (String tenant : List.of("acme-2", "acme")) {
      start(
          "appenders: [{type: routing, key: k, template: {type: file, logFormat: '%m%n',"
              + " maxFileSize: 2B, archivedFileCount: 1, currentLogFilename: 'DIR/logs/%route.log',"
              + " archivedLogFilenamePattern: 'DIR/logs/%route-%i.log'}}]");
      MDC.put("k", tenant);
      logAll(tenant.equals("acme") ? new String[] {"a", "b", "c", "d"} : new String[] {"other"});
      stop();
    }
    assertThat(folder())
        .hasSize(3)
        .contains("acme.log=d", "acme-1.log=c")
        .anyMatch(file -> file.matches("_acme-2_\\w+\\.log=other"));
  }

  @Test
  void aRouteGetsNoFileThatAnotherAppenderWouldPrune() throws IOException {
    start(
        """
        appenders:
          - type: routing
            key: k
            template: {type: file, archive: false, currentLogFilename: 'DIR/logs/%route.log'}
            appenders: [{type: file, logFormat: '%m%n', maxFileSize: 1MB, currentLogFilename: DIR/logs/app.log, archivedLogFilenamePattern: 'DIR/logs/app-%i.log'}]
        """);
    MDC.put("k", "app-3");
    log.info("line");
    assertFolder("app.log=line");
  }

  @Test
  void theFilesOfADeadProcessAreFinishedWithoutPaddingAndPruned() throws IOException {
    long live = ProcessHandle.current().parent().orElseThrow().pid();
    existing("app-" + live + ".log", "live\n", OLD);
    existing("app-20200101.log", "no process\n", OLD);
    existing("app-9999991.log", "dead\n\0\0\0", "2031-03-02T10:00:00Z");
    existing(
        "app-9999992.log.v1-1-1930176000000-9999992.rolled", "rolled\n", "2031-03-02T10:00:00Z");
    existing("app-9999993.log", "long dead\n", OLD);
    existing("app-9999994.log", "", OLD);
    startWithoutActiveName(
        "old-%pid-" + DAY + ".log.gz",
        "currentLogFilename: 'DIR/logs/app-%pid.log', memoryMapped: true, retention: {maxAge: 7d}");
    assertFolder(
        "app-" + live + ".log=live",
        "app-20200101.log=no process",
        "old-9999991-2031-03-02.log.gz=dead",
        "old-9999992-2031-03-02.log.gz=rolled",
        "app-" + ProcessHandle.current().pid() + ".log=");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", ".gz"})
  void soAreThoseThatItWroteUnderTheirOwnNames(String ending) throws IOException {
    existing("9999991-1.log", "dead\n\0\0\0", OLD);
    startWithoutActiveName("%pid-%i.log" + ending, "memoryMapped: true, maxFileSize: 1MB");
    assertFolder("9999991-1.log" + ending + "=dead", ProcessHandle.current().pid() + "-1.log=");
  }

  /** Such a folder is not read again for each roll. */
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void retentionIsExactInALargeFolder(boolean activeName) throws IOException {
    for (int i = 1; i <= 400; i++) {
      existing(i + ".log", (1000 + i) + "\n", OLD);
    }
    startWithoutActiveName(
        "%i.log",
        (activeName ? "currentLogFilename: DIR/logs/app.log, " : "")
            + "index: rising, maxFileSize: 5B, archivedFileCount: 1000, totalSizeCap: 1950B");
    IntStream.rangeClosed(401, 450).forEach(i -> logAndWait("" + (1000 + i)));
    stop();
    assertThat(NumberedFiles.inOrder(dir.resolve("logs")))
        .isEqualTo(IntStream.rangeClosed(1060, 1450).mapToObj(String::valueOf).toList());
  }

  @ParameterizedTest
  @ValueSource(strings = {"", ".gz"})
  void aHighNumberAloneIsNoIndexButARunIsCarriedOn(String ending) throws IOException {
    existing("8080.log", "theirs\n", OLD);
    startWithoutActiveName("%i.log" + ending, "maxFileSize: 2B, archivedFileCount: 2");
    logAll("a", "b");
    assertFolder("8080.log=theirs", "1.log" + ending + "=a", "2.log=b");

    Files.move(dir.resolve("logs/1.log" + ending), dir.resolve("logs/5001.log" + ending));
    Files.move(dir.resolve("logs/2.log"), dir.resolve("logs/5002.log"));
    existing("5000.log" + ending, "earlier\n", OLD);
    startWithoutActiveName("%i.log" + ending, "maxFileSize: 2B, archivedFileCount: 2");
    logAll("c");
    assertFolder(
        "8080.log=theirs", "5001.log" + ending + "=a", "5002.log" + ending + "=b", "5003.log=c");
  }
}
