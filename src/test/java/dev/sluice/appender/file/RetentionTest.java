package dev.sluice.appender.file;

import static dev.sluice.testing.Conditions.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.config.internal.CheckedConfig;
import dev.sluice.testing.Folder;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RetentionTest extends RollingFixture {
  private static final List<String> STRANGERS =
      List.of(
          "app-2031-02-30-0.log",
          "app-2031-3-1-0.log",
          "app-2031-01-01-0.log.bak",
          "app-2031-01-01-00.log",
          "other-2031-01-01-0.log",
          "sub/app-2031-01-01-0.log");

  private List<String> namesAfterStart(String options) throws IOException {
    for (String name : STRANGERS) {
      existing(name, "not ours", "2000-01-01T00:00:00Z");
    }
    for (String name : List.of("01-0", "02-0", "02-1", "02-10", "03-0")) {
      existing(
          "app-2031-03-" + name + ".log",
          "ten bytes\n",
          "2031-03-" + name.substring(0, 2) + "T12:00:00Z");
    }
    existing("app.log", "five\n", "2031-03-04T01:00:00Z");
    start(
        "appenders: [{type: file, maxFileSize: 1MB, currentLogFilename: DIR/logs/app.log, "
            + options
            + "}]");
    stop();
    List<String> names = new ArrayList<>(Folder.read(dir.resolve("logs")).keySet());
    assertThat(names).containsAll(STRANGERS).contains("app.log");
    names.removeAll(STRANGERS);
    return names.stream()
        .filter(name -> !name.equals("app.log"))
        .map(name -> name.substring(12, name.length() - 4))
        .toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          retention: {maxFiles: 2}                         | 02-10 03-0
          retention: {maxAge: 36h}                         | 03-0
          retention: {maxAge: 2d}                          | 02-0 02-1 02-10 03-0
          retention: {maxTotalSize: 34B}                   | 02-10 03-0
          totalSizeCap: 34B                                | 02-1 02-10 03-0
          archivedFileCount: 2                             | 02-0 02-1 02-10 03-0
          archivedFileCount: 2, retention: {maxFiles: 3}   | 02-1 02-10 03-0
          retention: {maxFilesPerPeriod: 2}                | 01-0 02-1 02-10 03-0
          retention: {maxFilesPerPeriod: 1, maxFiles: 3}   | 01-0 02-10 03-0
          retention: {maxAge: 1h, maxFiles: 2, deleteWhen: all}          | 02-10 03-0
          retention: {maxAge: 2d, maxFiles: 2, deleteWhen: all}          | 02-0 02-1 02-10 03-0
          retention: {maxTotalSize: 35B, maxFiles: 1, deleteWhen: all}   | 02-1 02-10 03-0
          retention: {maxFilesPerPeriod: 1, maxFiles: 3, deleteWhen: all} | 01-0 02-1 02-10 03-0
          archivedFileCount: 2, retention: {maxAge: 1h, deleteWhen: all} | 02-0 02-1 02-10 03-0
          archivedFileCount: 1, retention: {maxAge: 9d, deleteWhen: all} | 01-0 02-0 02-1 02-10 03-0
          retention: {deleteWhen: all}                     | 01-0 02-0 02-1 02-10 03-0
          retention: {}                                    | 01-0 02-0 02-1 02-10 03-0
          """)
  void eachLimitDoesWhatItsNameSaysAtStartAndTouchesOnlyOurOwn(String limits, String kept)
      throws IOException {
    assertThat(
            namesAfterStart(
                "archivedLogFilenamePattern: 'DIR/logs/app-" + DAY + "-%i.log', " + limits))
        .containsExactly(kept.split(" "));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "./", "././"})
  void aRelativePatternPrunesAsAnAbsoluteOneDoes(String prefix) throws IOException {
    Path relative = Path.of("").toAbsolutePath().relativize(dir);
    assertThat(
            namesAfterStart(
                "archivedLogFilenamePattern: '"
                    + prefix
                    + relative
                    + "/logs/app-"
                    + DAY
                    + "-%i.log', retention: {maxFiles: 1}"))
        .containsExactly("03-0");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          maxFiles: 4                              | 01-0
          maxFilesPerPeriod: 2                     | 02-0
          maxFiles: 1, maxAge: 2d, deleteWhen: all | 01-0
          """)
  void aDryRunOnlyTells(String limits, String named) throws IOException {
    assertThat(
            namesAfterStart(
                "archivedLogFilenamePattern: 'DIR/logs/app-"
                    + DAY
                    + "-%i.log', retention: {"
                    + limits
                    + ", dryRun: true}"))
        .hasSize(5);
    assertThat(status)
        .filteredOn(entry -> entry.contains("would delete"))
        .singleElement()
        .asString()
        .contains("app-2031-03-" + named + ".log");
  }

  @Test
  void twentyRollsInADayAreOnePeriodButTwentyFiles() throws IOException {
    startRolling(DAY + "-%i.log", "maxFileSize: 2B, archivedFileCount: 5");
    IntStream.rangeClosed(0, 20).forEach(i -> log.info("x"));
    stop();
    assertThat(folder()).hasSize(21);
    startRolling(DAY + "-%i.log", "maxFileSize: 2B, retention: {maxFiles: 5}");
    stop();
    assertThat(folder()).hasSize(6);
  }

  @Test
  void archivesAgeOutWhileNothingRolls() throws IOException {
    startRolling("%i.log", "maxFileSize: 2B, retention: {maxAge: 1h}");
    logAll("a", "b");
    eventually(() -> assertThat(folder()).containsExactly("1.log=a", "app.log=b"));
    clock.advance(Duration.ofHours(2));
    eventually(() -> assertThat(folder()).containsExactly("app.log=b"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          index: rising | 04-1.log=b 04-2.log=c 05-1.log=e 05-2.log=f
          shared: true  | 04-1.log=b 04-2.log=c 05-1.log=e 05-2.log=f
          index: window | 04-2.log=b 04-1.log=c 05-2.log=e 05-1.log=f
          """)
  void eachPeriodKeepsItsNewest(String option, String kept) throws IOException {
    startRolling(
        DAY + "-%i.log",
        "async: false, maxFileSize: 2B, retention: {maxFilesPerPeriod: 2}, " + option);
    logAll("a", "b", "c");
    clock.advance(Duration.ofDays(1));
    logAll("d", "e", "f", "g");
    assertFolder((kept.replaceAll("0\\d-", "2031-03-$0") + " app.log=g").split(" "));
  }

  @Test
  void theNewestOutliveTheirAgeWhenAllLimitsMustBePassed() throws IOException {
    startRolling(
        "%i.log", "maxFileSize: 2B, retention: {maxAge: 1h, maxFiles: 1, deleteWhen: all}");
    logAll("a", "b", "c");
    eventually(() -> assertThat(folder()).containsExactly("1.log=b", "2.log=a", "app.log=c"));
    clock.advance(Duration.ofHours(2));
    eventually(() -> assertThat(folder()).containsExactly("1.log=b", "app.log=c"));
  }

  @Test
  void theLimitsAreExplained() {
    String appender =
        "appenders: [{type: file, archivedLogFilenamePattern: DIR/%d-%i.log, maxFileSize: 1MB,"
            + " firstIndex: 1, retention: {deleteWhen: all, maxFilesPerPeriod: 7";
    assertThat(
            CheckedConfig.of(config(appender + ", maxAge: 3d}}]"))
                .appenders()
                .get(0)
                .declarations()
                .explanation())
        .anyMatch(line -> line.endsWith("counting from 1"))
        .contains(
            "keeps at most 7 archives for each day; no archive older than 3d; but an archive stays"
                + " until it is past all of these");
    assertThat(config(appender + "}}]").warnings())
        .singleElement()
        .asString()
        .contains("fewer than two limits");
  }
}
