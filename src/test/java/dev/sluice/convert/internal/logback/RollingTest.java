package dev.sluice.convert.internal.logback;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RollingTest extends LogbackFixture {
  private static String rolling(String policy, String pattern, String inPolicy, String after) {
    return "<appender name='out' class='~core.rolling.RollingFileAppender'><file>DIR/app.log</file>"
        + "<rollingPolicy class='~core.rolling.%sRollingPolicy'><fileNamePattern>DIR/%s</fileNamePattern>%s</rollingPolicy>"
            .formatted(policy, pattern, inPolicy)
        + after
        + encoder("%m%nopex")
        + "</appender>"
        + ROOT;
  }

  private static final String BY_SIZE =
      "<triggeringPolicy class='~core.rolling.SizeBasedTriggeringPolicy'/>";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          TimeBased | a-%d.log.gz | '' | DIR/a-%d.log.gz archivedFileCount: 0
          TimeBased | a-%d.log | <maxHistory>5</maxHistory><totalSizeCap>1GB</totalSizeCap> | DIR/a-%d.log totalSizeCap: 1GiB
          TimeBased | a-%d.log | <maxhistory>3</maxhistory><totalSizeCap>1GB</totalSizeCap> | DIR/a-%d.log archivedFileCount: 0
          TimeBased | %d{yyyy-MM}/a-%d.log | <MaxHistory>2</MaxHistory> | "DIR/%d{yyyy-MM}/a-%d{yyyy-MM-dd, aux}.log" archivedFileCount: 2
          TimeBased | ${HOSTNAME}-%d.log | <maxHistory>${days.kept:-9}</maxHistory> | DIR/%host-%d.log archivedFileCount: ${sys:days.kept:-9}
          TimeBased | a-%d.%i.log | <timeBasedFileNamingAndTriggeringPolicy class="~core.rolling.SizeAndTimeBasedFNATP"><maxFileSize>5kb</maxFileSize></timeBasedFileNamingAndTriggeringPolicy> | DIR/a-%d.%i.log maxFileSize: 5KiB archivedFileCount: 0
          SizeAndTimeBased | a-%d.%i.log | <maxFileSize>100MB</maxFileSize><maxHistory>30</maxHistory> | DIR/a-%d.%i.log maxFileSize: 100MiB archivedFileCount: 30
          FixedWindow | a.%i.zip | '' | DIR/a.%i.zip maxFileSize: 10MiB archivedFileCount: 7
          FixedWindow | a.%i.log | <minIndex>0</minIndex><maxIndex>99</maxIndex> | DIR/a.%i.log maxFileSize: 10MiB firstIndex: 0 archivedFileCount: 21
          """)
  void keepsWhatLogbackKeeps(String policy, String pattern, String inPolicy, String expected) {
    String config = rolling(policy, pattern, inPolicy, policy.equals("FixedWindow") ? BY_SIZE : "");

    assertThat(differences(xml(config))).isEmpty();
    assertThat(flat(config))
        .endsWith("archivedLogFilenamePattern: " + expected + " logFormat: \"%m%nopex\"");
  }

  @ParameterizedTest
  @CsvSource({
    "TimeBased, a-%d-%i.log, has %i and rolls by time alone",
    "SizeAndTimeBased, a-%d-%i.log, rolls by size without a maxFileSize",
    "FixedWindow, a-%i.log, has a window and no triggeringPolicy"
  })
  void anAppenderThatLogbackDoesNotStartIsLeftOut(String policy, String pattern, String fault) {
    assertThat(flat(rolling(policy, pattern, "", ""))).isEqualTo("logging: appenders: []");
    assertThat(remarks(rolling(policy, pattern, "", "")))
        .containsExactly(
            "Logback writes nothing to an appender that " + fault + ", so it is left out");
  }

  @Test
  void aSizeTriggerAfterATimePolicyIsADifferenceAndDeletesNothing() {
    String config = rolling("TimeBased", "a-%d.log", "<maxHistory>3</maxHistory>", BY_SIZE);

    assertThat(differences(xml(config)))
        .singleElement()
        .asString()
        .contains("kept Logback from rolling by time");
    assertThat(flat(config)).contains("archivedFileCount: 0");
  }

  @Test
  void aPrudentFileIsSharedUnderAnActiveName() {
    String config =
        rolling("TimeBased", "a-%d.log", "", "<prudent>true</prudent>")
            .replace("<file>DIR/app.log</file>", "");

    assertThat(flat(config)).contains("shared: true", "currentLogFilename: DIR/a-current.log");
    assertThat(differences(xml(config)))
        .singleElement()
        .asString()
        .contains("meet at currentLogFilename");
  }

  @Test
  void aTimestampNamesAFileForEachStart() {
    startConverted(
        xml(
            "<timestamp key='start' datePattern='yyyyMMdd-HHmmss'/>"
                + fileAppender("out", "%m", "").replace("out.log", "run-${start}.log")
                + ROOT));
    log.info("first");
    stop();

    assertThat(
            text(
                clock
                    .instant()
                    .atZone(ZoneId.systemDefault())
                    .format(DateTimeFormatter.ofPattern("'run-'yyyyMMdd-HHmmss'.log'"))))
        .isEqualTo("first");
  }

  @Test
  void aTimestampLosesItsFractions() {
    String config =
        "<timestamp key='start' datePattern='yyyyMMdd-HHmmss.SSS'/>"
            + fileAppender("out", "%m", "").replace("out.log", "${start}.log")
            + ROOT;

    assertThat(flat(config)).contains("DIR/%d{yyyyMMdd-HHmmss}.log");
    assertThat(differences(xml(config)))
        .containsExactly("1: differs: a file's name has no fractions of a second");
  }

  @Test
  void thePatternOfAnEarlierAppenderThatIsUnusedIsADifference() {
    String used = rolling("TimeBased", "a-%d.log", "", "");
    String config =
        used.replace(ROOT, "").replace("'out'", "'idle'").replace("app.log", "idle.log") + used;

    assertThat(flat(config)).contains("DIR/app.log");
    assertThat(differences(xml(config)))
        .singleElement()
        .asString()
        .contains("has the fileNamePattern of the earlier idle");
  }

  @Test
  void aPolicyThatStopsLogbackIsADifference() {
    String file = "<file>DIR/app.log</file>";
    String window = rolling("FixedWindow", "a.%i.log", "", BY_SIZE).replace(file, "");
    String late = window.replace(BY_SIZE, BY_SIZE + file);
    String nameless = rolling("TimeBased", "", "", "").replace("DIR/<", "<");

    assertThat(List.of(window, late, nameless))
        .allSatisfy(
            config ->
                assertThat(differences(xml(config)))
                    .singleElement()
                    .asString()
                    .contains("gives up the whole config"));
    assertThat(flat(late)).contains("DIR/app.log");
  }

  @ParameterizedTest
  @CsvSource({"a.BySizeOrAge, false", "a.OnStartOrSize, true"})
  void aTriggerOfOnesOwnWithASizeRollsAtTheStartOnlyIfItsNameSaysSo(String type, boolean atStart) {
    String config =
        rolling(
            "FixedWindow",
            "a.%i.log",
            "",
            "<triggeringPolicy class='"
                + type
                + "'><maxFileSize>2MB</maxFileSize></triggeringPolicy>");

    assertThat(flat(config)).contains("maxFileSize: 2MiB");
    assertThat(flat(config).contains("startup")).isEqualTo(atStart);
    assertThat(differences(xml(config))).hasSize(1);
  }

  @Test
  void aTimestampInTheNameOfAFileThatRollsLeavesNoVariable() {
    String config =
        "<timestamp key='start' datePattern='yyyyMMdd'/>"
            + rolling("TimeBased", "a-%d.log", "", "").replace("app.log", "app-${start}.log");

    assertThat(flat(config)).contains("currentLogFilename: DIR/app-current.log");
    assertThat(differences(xml(config))).singleElement().asString().contains("has no timestamp");
  }

  @Test
  void thePatternOfASkippedAppenderIsTakenToo() {
    String config =
        rolling("TimeBased", "a-%d.log", "", "")
            + rolling("TimeBased", "b-%d.log", "", "").replace("'out'", "'second'")
            + rolling("TimeBased", "b-%d.log", "", "")
                .replace("'out'", "'third'")
                .replace("app.log", "third.log");

    assertThat(differences(xml(config)))
        .singleElement()
        .asString()
        .contains("of the earlier second");
  }
}
