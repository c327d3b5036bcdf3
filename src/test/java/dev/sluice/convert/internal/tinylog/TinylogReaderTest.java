package dev.sluice.convert.internal.tinylog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.config.LoggingConfig;
import dev.sluice.convert.ConvertFixture;
import dev.sluice.convert.internal.source.UnreadableException;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TinylogReaderTest extends ConvertFixture {
  /** Without the comment that every block has at its top. */
  private String block(String config) {
    String yaml = convert(config).yaml();
    assertThat(yaml).startsWith("# differs: in a message, SLF4J writes an array's items");
    return yaml.substring(yaml.indexOf('\n') + 1);
  }

  private List<String> ownDifferences(String config) {
    return differences(config).stream().filter(each -> !each.startsWith("0: ")).toList();
  }

  private static String writer(String kind, String options) {
    return "writer = " + kind + "\nwriter." + options.replace(";", "\nwriter.") + "\n";
  }

  @Test
  void aRollingFileKeepsItsNamesTimesAndVariables() {
    assertThat(
            block(
                """
                level = ${LEVEL:info}
                level@org.pool = off
                writingthread = true
                exception = unpack
                writer = rolling file
                writer.file = #{dir:${LOGS:logs}}/{date:yyyyMM}-{count}.log
                writer.policies = startup, daily: 3@UTC, monthly, size: #{size:10mb}
                writer.backups = 7
                writer.format = {date} {level|min-size=5} {message}
                """))
        .isEqualTo(
            """
            # line 2: tinylog goes by the calling class and Sluice by the logger's name, so name each logger after its class
            logging:
              level: ${LEVEL:-INFO}
              throwableFilters: [{type: unpack}]
              appenders:
                - type: file
                  archivedLogFilenamePattern: ${sys:dir:-${LOGS:-logs}}/%d{yyyyMM}-%i.log
                  timeZone: system
                  rollingPolicies:
                    - startup
                    - {type: daily, at: "03:00", timeZone: UTC}
                    - monthly
                    - {type: size, maxSize: "${sys:size:-10MiB}"}
                  retention: {maxFiles: 7}
                  logFormat: "%d{yyyy-MM-dd HH:mm:ss} %-5level %m%notEmpty(: %stackTrace{tinylog}){}%n"
              loggers:
                org.pool: "OFF"
            """);
  }

  @Test
  void aFileIsEmptiedAtTheStart() throws IOException {
    Files.writeString(dir.resolve("out.log"), "old\n");
    start(
        LoggingConfig.parse(
            block(writer("file", "file = DIR/out.log;format = {level}: {message}"))));
    log.trace("new");

    assertThat(output()).isEqualTo("TRACE: new\n");
  }

  @Test
  void withoutAWriterThereIsAConsole() {
    assertThat(block("level = warn"))
        .contains("level: WARN", "type: console", "target: split", "%method\\(\\)%n%level: ");
  }

  @Test
  void theLowestThresholdBecomesTheRootsLevel() {
    assertThat(
            block(
                "writerA = console\n"
                    + "writerA.level = info\n"
                    + "writerB = file\n"
                    + "writerB.file = b\n"
                    + "writerB.level = error"))
        .contains("level: INFO", "threshold: ERROR")
        .doesNotContain("threshold: INFO");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          console      | stream = ERR                          | target: stderr
          console      | stream = auto;colour = red            | no stream;writer.colour is left out;target: split
          console      | format = {date: EEEE}                 | %d{EEE}%n%nopex;locale: en
          console      | format = @{app/name:shop} {message}   | ${jndi:app/name:-shop} %m
          Shared File  | file = a;append = true                | shared: true
          rolling file | file = a;backups = 5                  | kept no backups;archive: false;append: false
          rolling file | file = a-{count}x                     | a-%i{}x;firstIndex: 0;rollingPolicies: [startup]
          rolling file | file = {pid}-{date}.log               | %pid-%d{yyyy-MM-dd_HH-mm-ss}.log
          rolling file | file = {date:yyyy-MM-dd};policies = daily | "%d";rollingPolicies: [daily]
          """)
  void aWriterIsCarriedOver(String kind, String options, String expected) {
    assertThat(ownDifferences(writer(kind, options))).isEmpty();
    assertThat(block(writer(kind, options))).contains(expected.split(";"));
  }

  @Test
  void theLocaleNamesDaysAndMonths() {
    start(
        LoggingConfig.parse(
            block(
                "locale = de_DE\n" + writer("file", "file = DIR/out.log;format = {date: MMMM}"))));
    log.info("event");

    assertThat(output()).isEqualTo("März\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          logcat       | tagname = app                          | no appender like       | appenders: []
          console      | exception = mine                       | no throwable filter    | type: console
          console      | format = {date: ss.SSSSSS}             | beyond the millisecond | ss.SSSSSS
          console      | stream = ${STREAM:err}                 | cannot stay a variable | target: stderr
          shared file  | file = a                               | always appended        | shared: true
          rolling file | file = a;policies = daily              | emptied it at each roll | a.%i
          rolling file | file = {date:yyyyMMdd}                 | tinylog overwrote      | [startup]
          rolling file | file = {count}-{date:yyyyMMdd}         | begins anew            | %i-%d
          rolling file | file = a{count};convert = gzip         | at the exit            | a%i.gz
          rolling file | file = {dynamic: b}-{count}            | {dynamic}              | b-%i
          rolling file | file = {name}                          | cannot read the braces | appenders: []
          json         | file = a;field.at = date;field.text = {message-only} | one JSON object | includes: [];text: "%m"
          syslog       | protocol = TCP;facility = LOCAL3;identification = app | time and host | protocol: tcp;facility: local3;app: %d
          jdbc         | url = java:comp/env/logs;table = t;field.AT = date;field.L = {line} | UTC | dataSource;{type: timestamp, name: AT};type: integer
          """)
  void aDifferenceIsTold(String kind, String options, String difference, String expected) {
    assertThat(ownDifferences(writer(kind, options)))
        .singleElement()
        .asString()
        .contains(difference);
    assertThat(block(writer(kind, options))).contains(expected.split(";"));
  }

  @Test
  void bracesThatNestTooDeeplyAreRefused() {
    assertThatThrownBy(
            () -> convert(writer("console", "format = " + "{".repeat(10_000) + "}".repeat(10_000))))
        .isInstanceOf(UnreadableException.class)
        .hasMessageContaining("nest too deeply");
  }

  @Test
  void noFormatBreaksTheBlock() {
    Random random = new Random(4);
    String[] pieces = {
      "{",
      "{",
      "}",
      "}",
      "|",
      ":",
      ",",
      "size=3",
      "indent=1",
      "message",
      "date",
      "context",
      "tag",
      "%",
      ")",
      "'",
      "#{a:b}",
      "$",
      "\\\\"
    };
    for (int i = 0; i < 200; i++) {
      String format =
          random
              .ints(8, 0, pieces.length)
              .mapToObj(piece -> pieces[piece])
              .collect(Collectors.joining());

      assertThatCode(() -> convert(writer("console", "format = " + format)))
          .as(format)
          .doesNotThrowAnyException();
    }
  }
}
