package dev.sluice.appender.file;

import static dev.sluice.testing.Conditions.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RollingPoliciesTest extends RollingFixture {
  private static final String MINUTE = "%d{yyyy-MM-dd_HH-mm}.log";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          daily                                                             | 2031-03-05T00:00:00Z
          {type: daily, at: '3:30', timeZone: Asia/Tokyo}                   | 2031-03-04T18:30:00Z
          {type: weekly, day: sunday, at: '12:00'}                          | 2031-03-09T12:00:00Z
          {type: monthly, day: 31}                                          | 2031-03-31T00:00:00Z
          {type: interval, every: 6h}                                       | 2031-03-04T06:00:00Z
          {type: interval, every: 1h, timeZone: Asia/Kolkata}               | 2031-03-04T05:30:00Z
          {type: interval, every: 6h, aligned: false}                       | 2031-03-04T11:06:07.089Z
          {type: cron, expression: '15 4 * * 5'}                            | 2031-03-07T04:15:00Z
          {type: cron, expression: '30 0 0 1 * ?'}                          | 2031-04-01T00:00:30Z
          weekly, daily, {type: size, maxSize: 1MB}                         | 2031-03-05T00:00:00Z
          """)
  void aTimePolicyRollsExactlyAtItsTime(String policies, Instant time) throws IOException {
    startRolling(MINUTE, "async: false, rollingPolicies: [" + policies + "]");
    clock.set(time.minusMillis(1).toString());
    log.info("before");
    clock.set(time.toString());
    log.info("after");
    assertFolder("2031-03-04_05-06.log=before", "app.log=after");
  }

  @Test
  void aRandomDelayStaysWithinItsBound() throws IOException {
    startRolling(
        MINUTE, "async: false, rollingPolicies: [{type: interval, every: 1h, randomDelay: 10m}]");
    clock.set("2031-03-04T05:59:59Z");
    log.info("before");
    clock.set("2031-03-04T06:10:00Z");
    log.info("after");
    assertFolder("2031-03-04_05-06.log=before", "app.log=after");
  }

  @Test
  void aFileIsArchivedAndPrunedOnTimeThoughNothingIsLogged() throws IOException {
    existing("2031-03-03.log.gz", "old\n", "2031-03-03T12:00:00Z");
    startRolling("%d.log.gz", "rollingPolicies: [daily], retention: {maxFiles: 1}");
    logAndWait("only");
    clock.advance(Duration.ofDays(1));
    eventually(() -> assertThat(folder()).containsExactly("2031-03-04.log.gz=only", "app.log="));
  }

  @Test
  void aPeriodMissedWhileDownRollsAtStartAndOtherwiseNothingDoes() throws IOException {
    existing("app.log", "monday\n", "2031-03-03T12:00:00Z");
    startRolling("%d.log", "rollingPolicies: [weekly]");
    log.info("tuesday");
    assertFolder("app.log=monday,tuesday");
    clock.advance(Duration.ofDays(20));
    startRolling("%d.log", "rollingPolicies: [weekly]");
    assertFolder("2031-03-04.log=monday,tuesday", "app.log=");
  }

  @Test
  void startupRollsOnlyAFileWithContentAndNeverOverwrites() throws IOException {
    for (String line : new String[] {"one", "two", null, "three"}) {
      startRolling("%d.log.gz", "rollingPolicies: [startup]");
      logAll(line == null ? new String[0] : new String[] {line});
      stop();
    }
    assertFolder("2031-03-04.log.gz=one", "2031-03-04.log.1.gz=two", "app.log=three");
  }

  @Test
  void aRestartWithAFileTimeJustBeforeTheBoundaryDoesNotRollAgain() throws IOException {
    existing("2031-03-03.log", "yesterday\n", "2031-03-03T23:00:00Z");
    existing("app.log", "at midnight\n", "2031-03-03T23:59:59.996Z");
    startRolling(DAY + ".log", "");
    log.info("today");
    assertFolder("2031-03-03.log=yesterday", "app.log=at midnight,today");
  }

  @Test
  void aClockSetBackOverwritesNothing() throws IOException {
    startRolling(DAY + ".log.gz", "");
    logAndWait("first");
    clock.advance(Duration.ofDays(1));
    logAndWait("second");
    stop();
    clock.advance(Duration.ofDays(-1));
    startRolling(DAY + ".log.gz", "");
    logAndWait("third");
    clock.advance(Duration.ofDays(1));
    log.info("fourth");
    assertFolder("2031-03-04.log.gz=first", "2031-03-04.log.1.gz=second,third", "app.log=fourth");
  }

  @Test
  void theRepeatedHourOfDaylightSavingOverwritesNothing() throws IOException {
    clock.set("2031-10-26T00:10:00Z");
    startRolling(
        "%d{yyyy-MM-dd-HH}.log",
        "async: false, timeZone: Europe/Berlin, rollingPolicies: [{type: interval, every: 1h}]");
    for (String line : List.of("summer", "winter", "three")) {
      log.info(line);
      clock.advance(Duration.ofHours(line.equals("three") ? 0 : 1));
    }
    assertFolder("2031-10-26-02.log=summer", "2031-10-26-02.log.1=winter", "app.log=three");
  }

  @Test
  void archivesThatAreThereAlreadyGetNeighboursAndCountTowardTheCap() throws IOException {
    existing("2031-03-05-0.log", "x\n", "2031-03-01T00:00:00Z");
    existing("2031-03-05-1.log", "y\n", "2031-03-01T00:00:00Z");
    startRolling(DAY + "-%i.log", "maxFileSize: 2B, totalSizeCap: 6B");
    clock.advance(Duration.ofDays(1));
    logAll("a", "b", "c");
    assertFolder("2031-03-05-1.log=y", "2031-03-05-2.log=a", "2031-03-05-3.log=b", "app.log=c");
  }

  @Test
  void indexesCanBePaddedAndRisingAndStandInFolders() throws IOException {
    startRolling("%3i/%pid.log", "maxFileSize: 2B, index: rising, retention: {maxFiles: 2}");
    logAll("a", "b", "c", "d");
    long pid = ProcessHandle.current().pid();
    assertFolder("002/" + pid + ".log=b", "003/" + pid + ".log=c", "app.log=d");
    assertThat(dir.resolve("logs/001")).doesNotExist();
  }

  @Test
  void aLinkFollowsTheActiveFile() throws IOException {
    startWithoutActiveName(
        "%d{yyyy/MM}/app-%i.log",
        "rollingPolicies: [{type: size, maxSize: 2B}], latestLink: DIR/logs/latest.log");
    logAll("a", "b");
    assertFolder("2031/03/app-0.log=a", "2031/03/app-1.log=b");
    assertThat(Files.readSymbolicLink(dir.resolve("logs/latest.log")))
        .hasToString("2031/03/app-1.log");
  }

  @Test
  void theFilesOfADeadProcessAreFinishedAndThoseOfALiveOneLeftAlone() throws IOException {
    long live = ProcessHandle.current().parent().orElseThrow().pid();
    existing("app-" + live + "-1.log", "live\n", "2031-03-01T00:00:00Z");
    existing("app-99999999-1.log", "dead\n", "2031-03-01T00:00:00Z");
    startWithoutActiveName("app-%pid-%i.log.gz", "maxFileSize: 1MB");
    stop();
    assertThat(folder())
        .contains("app-" + live + "-1.log=live", "app-99999999-1.log.gz=dead")
        .doesNotContain("app-99999999-1.log=dead");
  }
}
