package dev.sluice.convert.internal.log4j2;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import dev.sluice.config.LoggingConfig;
import java.io.IOException;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class Log4j2FilesTest extends Log4j2Fixture {
  private static final String SIZE = "<SizeBasedTriggeringPolicy size='1 KB'/>";
  private static final String TIME = "<TimeBasedTriggeringPolicy/>";

  private static String rolling(String pattern, String policies, String strategy) {
    return xml(
        "<RollingFile name='a' fileName='DIR/a.log' filePattern='DIR/%s'><Policies>%s</Policies>%s</RollingFile>"
            .formatted(pattern, policies, strategy));
  }

  private static String deleting(String conditions) {
    return rolling(
        "old/a-%d.log.gz",
        TIME,
        "<DefaultRolloverStrategy><Delete basePath='DIR' maxDepth='2'>%s</Delete></DefaultRolloverStrategy>"
            .formatted(conditions));
  }

  /** Compares the appender's keys but for its type, names and pattern. */
  private void assertKeys(String config, String expected) throws IOException {
    YAMLMapper yaml = new YAMLMapper();
    ObjectNode keys = (ObjectNode) yaml.readTree(convert(config).yaml()).at("/logging/appenders/0");
    keys.remove(List.of("type", "currentLogFilename", "archivedLogFilenamePattern", "logFormat"));

    assertThat(keys).isEqualTo(yaml.readTree("{" + expected + "}"));
  }

  private void assertSameWithKeys(String config, String expected) throws IOException {
    assertThat(differences(config)).isEmpty();
    assertKeys(config, expected);
  }

  @Test
  void dropwizardsKeysAreUsedWhereTheySayTheSame() throws IOException {
    assertSameWithKeys(rolling("a-%d{yyyy-MM-dd-HH}.log", TIME, ""), "archivedFileCount: 0");
    assertSameWithKeys(
        rolling("a-%d.log", "<CronTriggeringPolicy schedule='0 0 0 * * ?'/>", ""),
        "archivedFileCount: 0");
    assertSameWithKeys(
        rolling("a-%d-%i.log", TIME + SIZE, ""),
        "firstIndex: 1, retention: {maxFilesPerPeriod: 7}, maxFileSize: 1KiB");
    assertSameWithKeys(
        rolling("a.%i", SIZE, "<DefaultRolloverStrategy max='3' fileIndex='min'/>"),
        "archivedFileCount: 3, maxFileSize: 1KiB");
    assertSameWithKeys(
        rolling("a.%i.gz", SIZE, "<DefaultRolloverStrategy min='2' max='4' compressionLevel='9'/>"),
        "index: rising, firstIndex: 2, archivedFileCount: 3, converters: [{type: gzip, level: 9}],"
            + " maxFileSize: 1KiB");
  }

  @Test
  void policiesRollInTheZoneOfTheJvm() throws IOException {
    assertSameWithKeys(
        rolling(
            "a-%d-%i.log",
            TIME + "<OnStartupTriggeringPolicy/>", "<DefaultRolloverStrategy fileIndex='nomax'/>"),
        "firstIndex: 1, rollingPolicies: [daily, startup], timeZone: system");
    assertSameWithKeys(
        rolling("a-%d{yyyy-MM-dd-HH}.log", "<CronTriggeringPolicy schedule='0 0 */6 * * ?'/>", ""),
        "rollingPolicies: [{type: cron, expression: '0 0 */6 * * ?'}], timeZone: system");
    assertThat(sameBlock(rolling("%d{yyyy-MM}/${hostName}-%d{dd}{UTC}-%03i.log", TIME + SIZE, "")))
        .contains("DIR/%d{yyyy-MM, UTC}/%host-%d{dd, UTC}-%3i.log");
  }

  @Test
  void archivesAreNumberedAsLog4jNumbersThem() throws IOException {
    String everyEvent = "<SizeBasedTriggeringPolicy size='1'/>";
    assertSameFiles(rolling("a-%02i.log", everyEvent, "<DefaultRolloverStrategy max='20'/>"));
    assertSameFiles(
        rolling("a-%i.log", everyEvent, "<DefaultRolloverStrategy max='3' fileIndex='min'/>"));
  }

  @Test
  void deleteBecomesRetention() throws IOException {
    assertSameWithKeys(
        deleting("<IfFileName glob='*/a-*.log.gz'/><IfLastModified age='P30D'/>"),
        "retention: {maxAge: 30d}");
    assertSameWithKeys(
        deleting(
            "<IfFileName regex='old/a-[\\d-]+\\.log\\.gz'><IfAny><IfAccumulatedFileSize exceeds='1"
                + " GB'/><IfAccumulatedFileCount exceeds='10'/></IfAny></IfFileName>"),
        "totalSizeCap: 1GiB, retention: {maxFiles: 10}");
    assertSameWithKeys(
        deleting("<IfAccumulatedFileCount exceeds='10'/><IfLastModified age='12h'/>"),
        "retention: {maxFiles: 10, maxAge: 12h, deleteWhen: all}");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<IfFileName glob='a-*.log.gz'/><IfLastModified age='1d'/>",
        "<IfFileName glob='*/*-01-*'/><IfLastModified age='1d'/>",
        "<IfFileName glob='[*'/><IfLastModified age='1d'/>",
        "<IfLastModified age='1d'/><IfAccumulatedFileCount exceeds='10'/>",
        "<IfNot><IfLastModified age='1d'/></IfNot>",
        "<IfLastModified age='soon'/>",
        "<ScriptCondition/>"
      })
  void sluiceDeletesNothingThatLog4jMayHaveKept(String conditions) throws IOException {
    assertThat(sameBlock(deleting(conditions))).containsPattern("# line \\d+: .*Delete");
    assertKeys(deleting(conditions), "archivedFileCount: 0");
  }

  @Test
  void otherOptionsOfFilesAreCarriedOver() throws IOException {
    assertSameWithKeys(
        xml(
            "<File name='a' fileName='DIR/a.log' locking='true'"
                + " createOnDemand='true' filePermissions='rw-------' bufferedIO='false'/>"),
        "archive: false, createOnDemand: true, shared: true, permissions:" + " rw-------");
    assertSameWithKeys(
        xml("<MemoryMappedFile name='a' fileName='DIR/a.log' regionLength='4096'/>"),
        "archive: false, memoryMapped: true");
    assertSameWithKeys(
        xml("<RandomAccessFile name='a' fileName='DIR/a.log' append='false'/>"),
        "archive: false, append: false");
    assertSameWithKeys(
        deleting("<IfFileName glob='*/*.gz'/>")
            .replace("<Delete", "<PosixViewAttribute filePermissions='r--r-----'")
            .replace("/Delete", "/PosixViewAttribute"),
        "archivePermissions: r--r-----, archivedFileCount: 0");
    assertSameWithKeys(
        rolling("a-%d-%i.log", TIME + SIZE, "<DirectWriteRolloverStrategy maxFiles='10'/>")
            .replace("fileName='DIR/a.log'", ""),
        "firstIndex: 1, retention: {maxFilesPerPeriod: 9}, maxFileSize: 1KiB");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          $${date:yyyy-MM}/a-%d.log    | <TimeBasedTriggeringPolicy/>                                 | the date lookup gave the time of the roll
          a-%d-%i.log                  | <SizeBasedTriggeringPolicy/>                                 | %d gave the time of the roll
          a-%d{yyyyMMddHHmmssSSS}.log  | <SizeBasedTriggeringPolicy/>                                 | no fractions of a second
          a-%d{yyyy-MM-dd-HH}.log      | <TimeBasedTriggeringPolicy interval="6" modulate="true"/>    | the end of an interval
          a-%d.log                     | <TimeBasedTriggeringPolicy interval="12"/>                   | begin at other times
          """)
  void otherDatesForArchivesAreToldOf(String pattern, String policy, String reason) {
    assertThat(sameBlock(rolling(pattern, policy, ""))).contains(reason);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a-%d{EEE}.log                | <TimeBasedTriggeringPolicy/>                                 | comes round again
          a.old                        | <SizeBasedTriggeringPolicy/>                                 | overwrote its one archive
          """)
  void archivesThatWereOverwrittenAreADifference(String pattern, String policy, String reason) {
    assertThat(differences(rolling(pattern, policy, "")))
        .anyMatch(each -> each.contains(reason))
        .noneMatch(each -> each.contains("refuse"));
  }

  @Test
  void aFileThatIsNamedForTheStartStillIs() {
    String config = xml("<File name='a' fileName='DIR/a-${date:yyyyMMdd}.log'/>");
    assertThat(differences(config)).singleElement().asString().contains("each start");

    start(LoggingConfig.parse(convert(config).yaml()));
    log.info("event");
    stop();

    assertThat(
            text(
                "a-"
                    + DateTimeFormatter.ofPattern("yyyyMMdd")
                        .withZone(ZoneId.systemDefault())
                        .format(clock.instant())
                    + ".log"))
        .isEqualTo("event\n");
  }

  @ParameterizedTest
  @CsvSource({"warn, SYSTEM_ERR, 1", "error, SYSTEM_ERR, 0", "warn, SYSTEM_OUT, 0"})
  void log4jsWarningsAmongTheConsolesLinesAreADifference(String level, String target, int count) {
    String config =
        "<Configuration status='%s'><Appenders><Console name='a'"
            + " target='%s'/></Appenders><Loggers><Root><AppenderRef"
            + " ref='a'/></Root></Loggers></Configuration>";
    assertThat(differences(config.formatted(level, target))).hasSize(count);
  }

  @Test
  void aSpaceAtTheEndOfAFilesNameIsADifference() {
    assertThat(differences(xml("<File name='a' fileName='DIR/a.log '/>")))
        .containsExactly("2: differs: the file's name loses the spaces at its ends");
  }
}
