package dev.sluice.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.sluice.testing.LoggingFixture;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReportTest extends LoggingFixture {
  @Test
  void allProblemsComeInOneReport() throws IOException {
    Path file =
        Files.writeString(
            dir.resolve("app.yml"),
            """
            server: {port: ${NOT_OURS}}
            logging:
              level: WARNING
              loggers:
                com.example:
                  appenders:
                    - type: console
                      queue_size: 0
                      nevrBlock: true
            """);
    ConfigException refusal =
        catchThrowableOfType(ConfigException.class, () -> LoggingConfig.load(file));
    assertThat(refusal.getMessage().replace(file.toString(), "app.yml"))
        .isEqualTo(
            """
            app.yml has 3 problems:

              app.yml:3:10  logging.level
                  level: WARNING
                         ^ unknown level; did you mean "WARN"?

              app.yml:8:23  logging.loggers.com.example.appenders[0].queue_size
                  queue_size: 0
                              ^ must be greater than or equal to 1

              app.yml:9:11  logging.loggers.com.example.appenders[0].nevrBlock
                  nevrBlock: true
                  ^ unknown option of the console appender; did you mean "neverBlock"?\
            """);
    assertThat(refusal.problems()).extracting(ConfigProblem::line).containsExactly(3, 8, 9);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
              appenders: [{type: fil}]                                           | did you mean "file"? If a jar adds it
              appenders: [{threshold: WARN}]                                     | needs a "type"
              appenders: {type: console}                                         | must be a list
              appenders: [console]                                               | as in {type: console}
          appenders: [{type: console, pattern: '%m'}]                        | did you mean "logFormat"?
          loggers: {com: {example: DEBUG}}                                   | as in com.example
          level: ${user.home}                                                | ${sys:user.home}
          appenders: [{type: console, logFormat: '%levle %mesage'}]          | has 2 problems
          appenders: [{type: console, logFormat: '%d{HH,%dwTimeZone})'}]     | at character 19
              loggers: [a]                                                       | must be a map
              appenders: [{type: console, timeZone: Asia/Tokio}]                 | "Asia/Tokyo"
              appenders: [{type: console, queueSize: many}]                      | whole number
              appenders: [{type: console, messageRate: 5}]                       | a number and a unit
              appenders: [{type: console, maxEventSize: 1 parsec}]               | is not a size
              appenders: [{type: console, neverBlock: true, async: false}]       | needs a queue
              appenders: [{type: console, layout: {type: json, includes: [lvel]}}] | did you mean "level"?
              appenders: [{type: console, name: a}, {type: console, name: a}]    | is taken by logging.appenders[0]
              {namedAppenders: {audit: {type: console}}, appenders: [audot]}     | did you mean "audit"?
              {namedAppenders: {a: b, b: {ref: a}}, appenders: [a]}              | cycle: a -> b -> a
              syslog: {enabled: true}                                            | Dropwizard 0.6
              level: ${SLUICE_TEST_UNSET}                                        | SLUICE_TEST_UNSET is not set
              level: ${SLUICE_TEST_UNSET:INFO}                                   | ${SLUICE_TEST_UNSET:-default}
              level: ${SLUICE_TEST_UNSET:-LOUD}                                  | (the value is "LOUD")
              appenders: [{type: console, logFormat: %m}]                        | put the value in quotes
              level: *missing                                                    | anchor
          """)
  void eachMistakeGetsItsAdvice(String block, String advice) {
    assertThat(report(block)).contains("config:2:", advice);
  }

  @Test
  void twoAppendersOnOneFileAreRefusedWithoutTouchingIt() {
    assertThat(
            report("appenders:\n  - " + file("new/a", "") + "\n  - " + file("new/../new/./a", "")))
        .contains(
            "config:4:", "logging.appenders[0].currentLogFilename (config:3)", "namedAppenders");
    config("appenders: [" + file("new/a", "") + "]");
    assertThat(dir).isEmptyDirectory();
  }

  @Test
  void secretsAreNeverShown() {
    assertThat(
            report(
                """
                appenders:
                  - type: console
                    password: hunter2
                    url: https://admin:hunter2@example.test/?token=hunter2
                  - {type: console, taget: x, apiKey: "hunter2, really", headers: {X-Own: hunter2}}
                """))
        .contains("password: ***")
        .doesNotContain("hunter2");
    assertThat(report("password: \"hunter2")).doesNotContain("hunter2");
  }

  @Test
  void limitsAreRefusedClearly() {
    StringBuilder bomb = new StringBuilder("a0: &a0 [x, x, x, x, x, x, x, x]\n");
    for (int i = 1; i < 12; i++) {
      bomb.append("a" + i + ": &a" + i + " [" + ("*a" + (i - 1) + ",").repeat(8) + "]\n");
    }
    assertThat(report(bomb.toString())).contains("with its aliases expanded");
    assertThat(report("level: " + "[".repeat(5000))).contains("nested more than 64 deep");
    assertThat(report("# " + "x".repeat(9 << 20))).contains("larger than 8MiB");
    assertThatThrownBy(() -> LoggingConfig.load(dir.resolve("absent.yml")))
        .hasMessageContaining("there is no such file");
  }

  @Test
  void aMisspeltOrMissingBlockKeyIsRefusedAndOtherKeysAreNot() {
    assertThatThrownBy(() -> LoggingConfig.parse("loging: {level: WARN}"))
        .hasMessageContaining("did you mean \"logging\"?");
    assertThatThrownBy(() -> LoggingConfig.parse("level: WARN\nappenders: []"))
        .hasMessageContaining("this belongs in one");
    assertThat(LoggingConfig.parse("logins: 3\nloggers: 2").warnings()).isEmpty();
  }

  @Test
  void oddButHarmlessThingsWarn() {
    assertThat(config("loggers: {com.example.*: DEBUG}").warnings())
        .singleElement()
        .asString()
        .contains("no wildcards");
    assertThat(config("appenders: [{type: console, logFormat: '%d{YYYY-MM-dd}'}]").warnings())
        .singleElement()
        .asString()
        .contains("use yyyy");
    assertThat(
            config("appenders: [{type: file, archivedLogFilenamePattern: '~/%d{YYYY-MM-dd}.log'}]")
                .warnings())
        .hasSize(2);
    assertThat(config("namedAppenders: {idle: {type: console}}").warnings())
        .singleElement()
        .asString()
        .contains("is not used");
    assertThat(config("appenders: [{type: console, time_zone: UTC, timeZone: PST}]").warnings())
        .singleElement()
        .asString()
        .contains("later one wins");
  }
}
