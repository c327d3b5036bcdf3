package dev.sluice.appender.file;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Duration;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DropwizardKeysTest extends RollingFixture {
  @ParameterizedTest
  @ValueSource(strings = {"", ".gz", ".zip", ".bz2", ".xz", ".zst"})
  void aDatePatternRollsEachPeriodAndKeepsSoManyPeriods(String suffix) throws IOException {
    startRolling("app-" + DAY + ".log" + suffix, "archivedFileCount: 2");
    for (int day = 4; day < 8; day++) {
      clock.set("2031-03-0" + day + "T23:59:59.999Z");
      logAndWait("day " + day);
    }
    assertFolder(
        "app-2031-03-05.log" + suffix + "=day 5",
        "app-2031-03-06.log" + suffix + "=day 6",
        "app.log=day 7");
  }

  @Test
  void anIndexAloneIsAWindowWithTheNewestFirst() throws IOException {
    startRolling("app-%i.log.gz", "maxFileSize: 4B, archivedFileCount: 2");
    logAll("a", "b", "c", "d", "e", "f", "too long", "g");
    assertFolder("app-2.log.gz=e,f", "app-1.log.gz=too long", "app.log=g");
  }

  @Test
  void dateAndIndexCountFromZeroInEachPeriodAndTheCountIsOfPeriods() throws IOException {
    startRolling("app-" + DAY + "-%i.log", "maxFileSize: 2B, archivedFileCount: 1");
    logAll("a", "b");
    logAndWait("c");
    clock.advance(Duration.ofDays(1));
    logAll("d", "e");
    assertFolder(
        "app-2031-03-04-0.log=a",
        "app-2031-03-04-1.log=b",
        "app-2031-03-04-2.log=c",
        "app-2031-03-05-0.log=d",
        "app.log=e");
  }

  @Test
  void totalSizeCapDeletesTheOldest() throws IOException {
    startRolling(
        "app-" + DAY + "-%i.log",
        "maxFileSize: 2B, totalSizeCap: 5B, bufferSize: 1B, immediateFlush: false");
    logAll("a", "b", "c", "d", "e");
    assertFolder("app-2031-03-04-2.log=c", "app-2031-03-04-3.log=d", "app.log=e");
  }

  @Test
  void withoutAnActiveNameFilesAreWrittenUnderTheirOwn() throws IOException {
    startWithoutActiveName("app-" + DAY + "-%i.log.gz", "maxFileSize: 4B");
    logAll("a", "b", "c");
    stop();
    startWithoutActiveName("app-" + DAY + "-%i.log.gz", "maxFileSize: 4B");
    logAll("d");
    assertFolder("app-2031-03-04-0.log.gz=a,b", "app-2031-03-04-1.log=c,d");
    clock.advance(Duration.ofDays(1));
    startWithoutActiveName("app-" + DAY + "-%i.log.gz", "maxFileSize: 4B");
    logAll("e");
    assertFolder(
        "app-2031-03-04-0.log.gz=a,b", "app-2031-03-04-1.log.gz=c,d", "app-2031-03-05-0.log=e");
  }

  @Test
  void aFileFromAnEarlierPeriodIsArchivedAtStart() throws IOException {
    existing("app.log", "old\n", "2031-03-02T12:00:00Z");
    startRolling("app-" + DAY + ".log.gz", "");
    assertFolder("app-2031-03-02.log.gz=old", "app.log=");
  }

  @ParameterizedTest
  @CsvSource({
    "yyyy-MM, 2031-03, 2031-04",
    "yyyy/MM/dd, 2031/03/04, 2031/04/04",
    "yyyyMMddHH, 2031030405, 2031040405",
    "yyyy-ww, 2031-10, 2031-14",
    "d.M.yy-hh-a, 4.3.31-05-AM, 4.4.31-05-AM",
    "yyyy-DDD, 2031-063, 2031-094",
    "dd-MMM-yyyy, 04-Mar-2031, 04-Apr-2031"
  })
  void retentionKnowsEveryFormOfDate(String format, String march, String april) throws IOException {
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.US);
    try {
      String pattern = "%d{" + format + ", UTC}.log";
      startRolling(pattern, "archivedFileCount: 0");
      logAndWait("march");
      clock.advance(Duration.ofDays(31));
      logAndWait("april");
      clock.advance(Duration.ofDays(31));
      logAndWait("may");
      assertFolder(march + ".log=march", april + ".log=april", "app.log=may");
      startRolling(pattern, "archivedFileCount: 0, totalSizeCap: 8B");
      stop();
      assertThat(folder()).contains(april + ".log=april").doesNotContain(march + ".log=march");
    } finally {
      Locale.setDefault(before);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
              currentLogFilename: a.log                                                   | archivedLogFilenamePattern is required
              archive: false                                                              | currentLogFilename is required
              archivedLogFilenamePattern: a.log.gz                                        | add %d
              archivedLogFilenamePattern: a-%i.log                                        | needs maxFileSize
          archivedLogFilenamePattern: a-%d.gz, converters: [zip]                      | end archivedLogFilenamePattern with .zip
          archivedLogFilenamePattern: a-%d, index: window                             | a window needs
          archivedLogFilenamePattern: a-%d, shared: true                              | needs a currentLogFilename
          archivedLogFilenamePattern: a-%d, permissions: rwx                          | nine letters
          archivedLogFilenamePattern: a-%d, retention: {maxAge: 0s}                   | more than 0
          archivedLogFilenamePattern: a-%d, rollingPolicies: [{type: cron, expression: 61 * * * *}] | is not a cron expression
              archivedLogFilenamePattern: a-%d.log, maxFileSize: 1MB                      | needs %i
              archivedLogFilenamePattern: "a-%d{yyyy-MM-dd-hh}.log"                       | use HH
              archivedLogFilenamePattern: "a-%d{yyyy-mm-dd}.log"                          | MM is the month
              archivedLogFilenamePattern: "a-%d{MM-dd}.log"                               | again every year
              archivedLogFilenamePattern: a-%x.log                                        | unknown token
              archivedLogFilenamePattern: a%i, currentLogFilename: a1, maxFileSize: 1MB   | can make too
          """)
  void wrongCombinationsAreRefused(String options, String advice) {
    assertThat(report("appenders: [{type: file, " + options + "}]"))
        .contains("has 1 problem", advice);
  }
}
