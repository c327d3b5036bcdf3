package dev.sluice.appender.file;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.testing.LoggingFixture;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.slf4j.MDC;

/** What {@code check} says of names that can meet, and of names that are not what they seem. */
class NameClashTest extends LoggingFixture {
  private static String appender(String active, String pattern) {
    return "{type: file, rollingPolicies: [daily], archivedLogFilenamePattern: 'DIR/"
        + pattern
        + "'"
        + (active == null ? "" : ", currentLogFilename: 'DIR/" + active + "'")
        + "}";
  }

  private String warnings(String appenders) {
    return config("appenders: [" + appenders + "]").warnings().toString();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a.log      | x-%d.log.gz             | b.log      | x-%d{yyyy-MM-dd}.log.gz
          a.log      | x-%d.log                | b.log      | x-%d{yyyy-MM}-%i.log
          a.log      | x-%d-%i.log             | b.log      | x-%d{yyyy-MM-dd-HH}.log
          a.log      | x-%i.log                | x-2.log    | y-%i.log
          a.log      | x%i.log                 | b.log      | x1%i.log
          a.log      | x-%i.log                | b.log      | x-%3i.log
          a.log      | x-%i.log                | x-%pid.log | y-%i.log
          a.log      | x.%d                    | b.log      | x.%d.%i
          a.log      | %d{yyyy}/%d{MM}.log     | b.log      | ./%d{yyyy/MM}.log
          a.log      | x-%d{dd-MMM-yyyy}.log   | b.log      | x-%i-May-%d{yyyy}.log
                     | x-%d.log.gz             | b.log      | x-%d.log
          """)
  void namesThatCanMeetAreRefused(
      String active, String pattern, String otherActive, String otherPattern) {
    for (boolean swapped : new boolean[] {false, true}) {
      List<String> both =
          new ArrayList<>(List.of(appender(active, pattern), appender(otherActive, otherPattern)));
      Collections.rotate(both, swapped ? 1 : 0);
      assertThat(report("appenders: " + both))
          .contains("can make too", "appenders[0]", "appenders[1]");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          x.log      | x-%d.log.gz             | x-access.log | x-access-%d.log.gz
          a.log      | x-%d.log.gz             | b.log        | x-%d.log
          a.log      | x-%d{yyyyMMdd}.log      | b.log        | x-%d{yyyyMMddHH}.log
          a.log      | x-%d{yyyyMMdd}.log      | b.log        | x-%i.log
          a.log      | x-%d{yyyy-MM-dd''a''}   | b.log        | x-%d{yyyy-MM-dd''b''}
          x-%pid.log | x-%pid-%d.log           | b.log        | x-%d{yyyyMMdd}.log
          """)
  void namesThatOnlyLookAlikePass(
      String active, String pattern, String otherActive, String otherPattern) {
    assertThat(warnings(appender(active, pattern) + ", " + appender(otherActive, otherPattern)))
        .isEqualTo("[]");
  }

  @Test
  void aLinkedFolderHidesNoClash() throws IOException {
    Files.createSymbolicLink(dir.resolve("link"), Files.createDirectory(dir.resolve("real")));
    assertThat(
            report(
                "appenders: ["
                    + appender("a.log", "real/%d.log")
                    + ", "
                    + appender("b.log", "link/%d{yyyy-MM-dd}.log")
                    + "]"))
        .contains("can make too");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          r/%route.log     | r/%route-%i.log        | longer name
          r/%route.log     | r/%route%i.log.gz      | longer name
          %route.log       | old/%route-%d.log.gz   | gets no appender
          r/%route.log     | r/%route-%d-%i.log.gz  | []
          r/%route/app.log | r/%route/%route-%i.log | []
          """)
  void templatesThatCanMeetDrawAWarning(String active, String pattern, String warning) {
    assertThat(
            warnings(
                appender("app.log", "app-%d.gz")
                    + ", {type: routing, key: k, template: "
                    + appender(active, pattern)
                    + "}"))
        .contains(warning);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      ignoreLeadingAndTrailingWhitespace = true,
      textBlock =
          """
          a-%d.log | a-%i.log         | %d is taken as it stands
          $LOGS/a  | a-%i.log         | written with braces
          a.log.gz | a-%i.log         | the active file is not compressed
          a.log    | a-%i.log.deflate | the archives are not compressed
          a.log    | a-%i.log.GZ      | the archives are not compressed
          a.log    | a-%i.tar.gz      | bare log file
          a.log    | 'a-%i.log.gz '   | ends with a space
          a.log    | a-%i{3}.log      | has no effect
          """)
  void aNameThatMisleadsDrawsAWarning(String active, String pattern, String warning) {
    assertThat(warnings(appender(active, pattern))).contains(warning);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "archivedFileCount: 3",
        "totalSizeCap: 1GB",
        "archivedLogFilenamePattern: a-%d",
        "converters: [gzip]"
      })
  void anOptionForArchivesDrawsAWarningWithoutThem(String option) {
    assertThat(warnings(file("a", option))).contains("archive: false");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          currentLogFilename: a.log, archivedLogFilenamePattern: 'a-%d{yyyy-MM-dd_HH:mm}.log' | allows no :
          currentLogFilename: logs/aux.log, archive: false                                    | name of a device
          currentLogFilename: a.log, archive: false, memoryMapped: true                       | mapped file
          currentLogFilename: a.log, archive: false, permissions: 640                         | POSIX
          currentLogFilename: a.log, archivedLogFilenamePattern: a-%d.log, shared: true       | rename an open file
          currentLogFilename: A-1.log, archivedLogFilenamePattern: a-%i.log, maxFileSize: 1MB | can make too
          """)
  void whatCannotWorkOnWindowsIsRefusedOnlyThere(String options, String advice) {
    String block = "appenders: [{type: file, " + options + "}]";
    assertThat(config(block).warnings()).isEmpty();
    asOnWindows(() -> assertThat(report(block)).contains(advice));
  }

  @Test
  void onWindowsRoutesAvoidDevicesAndCase() {
    start(
        "appenders: [{type: routing, key: k, template: {type: file, archive: false,"
            + " currentLogFilename: 'DIR/%route.log'}}]");
    asOnWindows(
        () -> {
          for (String value : List.of("acme", "Acme", "ACME", "nul", "com1.x", "dot.")) {
            MDC.put("k", value);
            log.info("line");
          }
        });
    stop();
    List<String> names =
        Stream.of(dir.toFile().list()).map(name -> name.toLowerCase(Locale.ROOT)).toList();
    assertThat(names)
        .hasSize(6)
        .doesNotHaveDuplicates()
        .contains("acme.log")
        .filteredOn(name -> name.startsWith("_"))
        .hasSize(5);
  }

  private static void asOnWindows(Runnable work) {
    String real = System.setProperty("os.name", "Windows 11");
    try {
      work.run();
    } finally {
      System.setProperty("os.name", real);
    }
  }
}
