package dev.sluice.convert.internal.log4j1;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.config.LoggingConfig;
import dev.sluice.convert.ConvertFixture;
import dev.sluice.convert.internal.source.UnreadableException;
import java.time.Duration;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class Log4j1ReaderTest extends ConvertFixture {
  /** The root's one appender, with SimpleLayout unless the options have another. */
  private static String appender(String kind, String... options) {
    return "log4j.rootLogger=INFO, A\nlog4j.appender.A=org.apache.log4j."
        + kind
        + "\nlog4j.appender.A.layout=org.apache.log4j.SimpleLayout\n"
        + Arrays.stream(options)
            .map(option -> "log4j.appender.A." + option + "\n")
            .collect(Collectors.joining());
  }

  private static String pattern(String pattern) {
    return appender(
        "ConsoleAppender",
        "layout=org.apache.log4j.PatternLayout",
        "layout.ConversionPattern=" + pattern);
  }

  @Test
  void aFileThatSystemPropertiesSteerKeepsThemWhereItCan() {
    assertThat(
            sameBlock(
                """
                app.root=${app.level}, file
                app.level=info
                app.dir=logs
                app.size=256MB
                app.pattern=%d{ISO8601} %c{2} (%t) %m%n
                app.spare=1
                log4j.rootLogger=${app.root}
                log4j.threshhold=ALL
                log4j.logger.org.pool=${pool.level}
                log4j.appender.file=org.apache.log4j.RollingFileAppender
                log4j.appender.file.File=${app.dir}/${app.name}.log
                log4j.appender.file.MaxFileSize=${app.size}
                log4j.appender.file.layout=org.apache.log4j.PatternLayout
                log4j.appender.file.layout.ConversionPattern=${app.pattern}
                log4j.appender.spare=com.example.Spare
                log4j.appender.spare.size=${app.spare}
                """))
        .isEqualTo(
            """
            # line 6: left out, as nothing in the block uses them: app.spare
            # line 7: app.root is filled in, so -Dapp.root no longer changes this
            # line 8: log4j.threshhold is left out; Log4j ignores it too
            # line 11: -Dapp.name must be set; without it Log4j took an empty text
            # line 15: no logger uses the appender spare, so it is left out
            logging:
              level: ${sys:app.level:-INFO}
              appenders:
                # line 14: app.pattern is filled in, so -Dapp.pattern no longer changes this
                - type: file
                  currentLogFilename: ${sys:app.dir:-logs}/${sys:app.name}.log
                  archivedLogFilenamePattern: ${sys:app.dir:-logs}/${sys:app.name}.log.%i
                  maxFileSize: ${sys:app.size:-256MiB}
                  archivedFileCount: 1
                  logFormat: '%d %c{last=2} \\(%t\\) %m%n%stackTrace{jdk}'
              loggers:
                org.pool: ${sys:pool.level:-inherit}
            """);
  }

  @Test
  void theThresholdHoldsForEveryLogger() {
    startConverted(
        appender("FileAppender", "File=DIR/out.log")
            + "log4j.threshold=warn\nlog4j.logger.com.example=DEBUG\n");
    log.info("hidden");
    log.warn("shown");

    assertThat(output()).isEqualTo("WARN - shown\n");
  }

  @Test
  void aDailyFileKeepsEveryArchiveUnderLog4jsName() {
    String yaml =
        convert(
                appender(
                    "DailyRollingFileAppender", "File=DIR/out.log", "DatePattern='.'yyyy-MM'.old'"))
            .yaml();
    // With a queue, the clock would run months ahead of the events in it.
    start(LoggingConfig.parse(yaml.replace("- type: file", "- async: false\n      type: file")));
    for (int month = 1; month <= 8; month++) {
      log.info("month {}", month);
      clock.advance(Duration.ofDays(31));
    }
    stop();

    assertThat(text("out.log.2031-03.old")).isEqualTo("INFO - month 1\n");
    assertThat(text("out.log.2031-09.old")).isEqualTo("INFO - month 7\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          DailyRollingFileAppender | File=a                                     | archivedLogFilenamePattern: a.%d;archivedFileCount: 0
          DailyRollingFileAppender | File=a;DatePattern='_'yyyy-ww              | a_%d{yyyy-ww}
          DailyRollingFileAppender | File=a;DatePattern=.yyyyMMddHHmmss         | timeZone: system;{type: interval, every: 1m}
          RollingFileAppender      | File=a;maxFileSize=512kb;MaxBackupIndex=20 | maxFileSize: 512KiB;archivedFileCount: 20
          RollingFileAppender      | File=a;MaxFileSize=50 MB                   | kept its default;maxFileSize: 10MiB
          FileAppender             | File=a;Append=false;BufferedIO=true        | archive: false;append: false
          FileAppender             | File=a;FILE=b                              | log4j.appender.A.FILE is left out
          FileAppender             | Append=true                                | without a File;appenders: []
          ConsoleAppender          | Threshold=FATAL                            | threshold: "OFF"
          ConsoleAppender          | layout=org.apache.log4j.TTCCLayout;layout.DateFormat=ABSOLUTE;layout.TimeZone=UTC;layout.ThreadPrinting=false | %d{'HH:mm:ss,SSS', UTC} %p %c - %m%n
          rolling.RollingFileAppender | rollingPolicy=org.apache.log4j.rolling.TimeBasedRollingPolicy;rollingPolicy.FileNamePattern=a-%d{yyyyMMdd}.gz | Pattern: a-%d{yyyyMMdd}.gz;archivedFileCount: 0
          rolling.RollingFileAppender | File=a;RollingPolicy=org.apache.log4j.rolling.FixedWindowRollingPolicy;RollingPolicy.FileNamePattern=a.%i.gz;TriggeringPolicy=org.apache.log4j.rolling.SizeBasedTriggeringPolicy;TriggeringPolicy.MaxFileSize=2048 | currentLogFilename: a;a.%i.gz;archivedFileCount: 7;maxFileSize: 2KiB
          """)
  void anAppenderIsCarriedOver(String kind, String options, String expected) {
    String yaml = sameBlock(appender(kind, options.split(";")));

    assertThat(yaml).contains(expected.split(";"));
    var unused = LoggingConfig.parse(yaml);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          RollingFileAppender      | File=a;MaxBackupIndex=0               | keeps one archive           | archivedFileCount: 1
          RollingFileAppender      | File=a;Append=false                   | Sluice archives it          | append: false
          DailyRollingFileAppender | File=a;DatePattern=.yyyy-MM-dd'.gz'   | compresses                  | a.%d.gz
          DailyRollingFileAppender | File=a;DatePattern=_MM-dd'.old'       | comes round again           | a_%d.old
          DailyRollingFileAppender | File=a;DatePattern=.yyyyMMddhh        | comes round again           | a.%d{yyyy-MM-dd-HH}
          ConsoleAppender          | Encoding=GBK                          | UTF-8                       | type: console
          ConsoleAppender          | layout=org.apache.log4j.xml.XMLLayout | xml layout stands in        | layout: xml
          ConsoleAppender          | filter.1=com.example.Mine;filter.1.a=b | no filter like com.example | type: console
          ConsoleAppender          | errorhandler=org.apache.log4j.varia.FallbackErrorHandler | error handler | type: console
          net.TelnetAppender       | Port=23                               | no appender like            | appenders: []
          contrib.Rotating         | File=a                                | never rolls                 | archive: false
          net.SyslogAppender       | SyslogHost=logs.example:5514          | syslog record               | host: logs.example;port: 5514;facility: user
          net.SocketAppender       | RemoteHost=logs.example               | serialised objects          | type: tcp;layout: json
          net.SMTPAppender         | From=a@example.com;To=b@example.com, c@example.com;Subject=100% | share one mail | security: none;["b@example.com", "c@example.com"];'100\\%';size: 512
          """)
  void aDifferenceIsTold(String kind, String options, String difference, String expected) {
    String config = appender(kind, options.split(";"));

    assertThat(differences(config)).singleElement().asString().contains(difference);
    assertThat(convert(config).yaml()).contains(expected.split(";"));
  }

  @Test
  void anInsertBecomesColumns() {
    assertThat(
            convert(
                    """
                    log4j.rootLogger=INFO, db
                    log4j.appender.db=org.apache.log4j.jdbc.JDBCAppender
                    log4j.appender.db.URL=jdbc:h2:mem:logs
                    log4j.appender.db.sql=INSERT INTO app.logs (at, who, text) VALUES (now(), '%X{user}, %c{1}', '%m')
                    """)
                .yaml())
        .contains(
            "schema: app",
            "table: logs",
            "{name: at, literal: \"now()\"}",
            "{name: who, pattern: \"%X{user}, %c{0}\"}");
  }

  @ParameterizedTest
  @CsvSource({
    "%X %m, the whole MDC",
    "%d{ss.SS}, three digits",
    "${unset}, does not set unset",
    "%d{${unset}}, does not set unset"
  })
  void aWordThatWritesOtherwiseIsADifference(String pattern, String difference) {
    assertThat(differences(pattern(pattern)))
        .singleElement()
        .asString()
        .startsWith("5: ")
        .contains(difference);
  }

  @Test
  void appendersThatOnlyASystemPropertyNamesAreADifference() {
    assertThat(differences("log4j.rootLogger=${root}"))
        .singleElement()
        .asString()
        .contains("no longer its appenders");
    assertThat(differences("log4j.rootLogger=INFO, ${more}"))
        .singleElement()
        .asString()
        .contains("does not set more");
  }

  @Test
  void aPropertyThatStandsForItselfIsLeftToTheHost() {
    assertThat(sameBlock("dir=${dir}\n" + appender("FileAppender", "File=${dir}/a")))
        .contains("${sys:dir}/a");
  }

  @Test
  void variablesInACircleAreRefused() {
    assertThatThrownBy(() -> convert("a=${b}\nb=${a}\nlog4j.rootLogger=${a}"))
        .isInstanceOf(UnreadableException.class)
        .hasMessageContaining("circle");
  }

  @Test
  void noPatternBreaksTheBlock() {
    Random random = new Random(3);
    String[] pieces = {
      "%", "%", "-", "5", ".", "c", "d", "m", "n", "x", "X", "{", "}", "(", ")", "'", "\"", ",",
      " ", "${a}", "${b}", "$", "\\\\"
    };
    for (int i = 0; i < 200; i++) {
      String pattern =
          random
              .ints(8, 0, pieces.length)
              .mapToObj(piece -> pieces[piece])
              .collect(Collectors.joining());
      String config = "a=%c\n" + pattern(pattern);

      assertThatCode(
              () ->
                  differences(
                      random.nextBoolean()
                          ? config
                          : config.replace("log4j.Pattern", "log4j.EnhancedPattern")))
          .as(pattern)
          .doesNotThrowAnyException();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          kafka.log4jappender.KafkaLog4jAppender | brokerList=a.invalid:1 | topic=logs | type: kafka;a.invalid:1;topic: logs
          flume.clients.log4jappender.Log4jAppender | Hostname=a.invalid | Port=4141 | type: flume;host: a.invalid;port: 4141
          """)
  void aBrokersAppenderKeepsItsAddress(String type, String first, String second, String parts) {
    String config =
        """
        log4j.rootLogger=INFO, a
        log4j.appender.a=org.apache.%s
        log4j.appender.a.%s
        log4j.appender.a.%s
        log4j.appender.a.layout=org.apache.log4j.SimpleLayout
        """
            .formatted(type, first, second);

    assertThat(differences(config)).singleElement().asString().doesNotContain("refuse");
    assertThat(convert(config).yaml()).contains(parts.split(";"));
  }
}
