package dev.sluice.appender.file;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Retention judges a file by its last event. */
class LastEventTest extends RollingFixture {
  @ParameterizedTest
  @ValueSource(strings = {"archivedFileCount: 4", "retention: {maxAge: 4d}"})
  void aWeekThatHasJustEndedIsKept(String limit) throws IOException {
    startRolling(DAY + ".log", "async: false, rollingPolicies: [weekly], " + limit);
    log.info("tuesday");
    clock.set("2031-03-09T23:00:00Z");
    log.info("sunday");
    clock.set("2031-03-10T01:00:00Z");
    log.info("monday");
    assertFolder("2031-03-04.log=tuesday,sunday", "app.log=monday");

    startRolling(DAY + ".log", limit);
    assertFolder("2031-03-04.log=tuesday,sunday", "app.log=monday");

    clock.set("2031-03-14T01:00:00Z");
    startRolling(DAY + ".log", "rollingPolicies: [weekly], " + limit);
    assertFolder("app.log=monday");
  }

  @Test
  void theTimeOfACopyOrOfLogbacksCompressionIsNoEvent() throws IOException {
    Instant today = Instant.now().truncatedTo(ChronoUnit.DAYS);
    clock.set(today.toString());
    Function<Integer, String> daysAgo = days -> today.minus(Duration.ofDays(days)).toString();
    existing(daysAgo.apply(3).substring(0, 10) + ".log", "compressed late\n", daysAgo.apply(2));
    Files.writeString(
        dir.resolve("logs/" + daysAgo.apply(9).substring(0, 10) + ".log"), "restored\n");
    startRolling(DAY + ".log", "archivedFileCount: 2");
    assertFolder("app.log=");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"archivedFileCount: 30", "retention: {maxAge: 30m}", "retention: {maxFiles: 1}"})
  void theSecondTimeThatAnHourComesIsTheLater(String limit) throws IOException {
    existing("2031-10-26-02-50.log", "summer\n", "2031-10-26T00:50:30Z");
    existing("2031-10-26-02-10.log", "winter\n", "2031-10-26T01:10:30Z");
    clock.set("2031-10-26T01:25:00Z");
    startRolling("%d{yyyy-MM-dd-HH-mm, Europe/Berlin}.log", limit);
    assertFolder("2031-10-26-02-10.log=winter", "app.log=");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          %d{yyyyMMdd, UTC}/%d{HHmmss, aux}.log         | 20310305/050607.log      | 20310306/050607.log
          %d{yyyyMMdd, UTC}-%d{HHmmssSSS, aux}.log      | 20310305-050607089.log   | 20310306-050607089.log
          %d{yyyy/MM, aux}/%d{dd, UTC}.log              | 2031/03/05.log           | 2031/03/06.log
          """)
  void anAuxiliaryDateOnlyNamesTheFile(String pattern, String second, String third)
      throws IOException {
    startRolling(pattern, "async: false, archivedFileCount: 2");
    for (int day = 4; day < 7; day++) {
      log.info("morning");
      clock.set("2031-03-0" + day + "T20:00:00Z");
      log.info("evening");
      stop();
      // Down over midnight, so that the next file begins with its first event.
      Files.setLastModifiedTime(
          dir.resolve("logs/app.log"),
          FileTime.from(Instant.parse("2031-03-0" + day + "T05:06:07.089Z")));
      clock.set("2031-03-0" + (day + 1) + "T05:06:07.089Z");
      startRolling(pattern, "async: false, archivedFileCount: 2");
    }
    assertFolder(second + "=morning,evening", third + "=morning,evening", "app.log=");
  }

  @ParameterizedTest
  @CsvSource({
    "6 months, 2030-09-15, 2030-08-15",
    "6mo, 2030-09-15, 2030-08-15",
    "1 year, 2030-03-10, 2030-02-10",
    "2y, 2029-03-10, 2029-02-10"
  })
  void anAgeCanBeInMonthsOrYears(String age, String kept, String deleted) throws IOException {
    existing(kept + ".log", "kept\n", kept + "T12:00:00Z");
    existing(deleted + ".log", "deleted\n", deleted + "T12:00:00Z");
    startRolling(DAY + ".log", "retention: {maxAge: " + age + "}");
    assertFolder(kept + ".log=kept", "app.log=");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "retention: {maxAge: 6M} | months or minutes",
        "retention: {maxAge: 1.5 M} | months or minutes",
        "rollingPolicies: [{type: interval, every: 1 month}] | monthly"
      })
  void aLengthThatIsUnclearIsRefused(String option, String advice) {
    assertThat(
            report("appenders: [{type: file, archivedLogFilenamePattern: a-%d, " + option + "}]"))
        .contains(advice);
  }

  @Test
  void aLinkToADeletedArchiveKeepsItsBytes() throws IOException {
    existing("1.log", "old\n", "2031-03-01T00:00:00Z");
    Files.createLink(dir.resolve("backup"), dir.resolve("logs/1.log"));
    startRolling("%i.log", "memoryMapped: true, maxFileSize: 1MB, retention: {maxAge: 1d}");
    assertFolder("app.log=");
    assertThat(text("backup")).isEqualTo("old\n");
  }

  @ParameterizedTest
  @CsvSource({"6m, 1", "6 minutes, 0", "30m, 0"})
  void anAgeThatMayMeanMonthsDrawsAWarning(String age, int warnings) {
    assertThat(
            config(
                    "appenders: [{type: file, archivedLogFilenamePattern: a-%d, retention: {maxAge:"
                        + " "
                        + age
                        + "}}]")
                .warnings())
        .hasSize(warnings);
  }
}
