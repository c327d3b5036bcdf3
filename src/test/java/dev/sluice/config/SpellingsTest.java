package dev.sluice.config;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.config.internal.CheckedConfig;
import dev.sluice.testing.LoggingFixture;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.slf4j.LoggerFactory;

class SpellingsTest extends LoggingFixture {
  private static final String APP =
      """
      logging:
        level: WARN
        appenders:
          - type: file
            currentLogFilename: DIR/out.log
            archive: false
            logFormat: "é %p %m%n"
      """;

  @AfterEach
  void clearProperties() {
    System.getProperties()
        .keySet()
        .removeIf(key -> key.toString().matches("sluice\\.logging\\..*|test\\..*"));
  }

  private void assertSameResult(byte[] content) throws IOException {
    start(LoggingConfig.load(Files.write(dir.resolve("app.yml"), content)));
    log.info("hidden");
    log.warn("shown");
    assertThat(output()).isEqualTo("é WARN shown\n");
  }

  private void assertSameResult(String yaml) throws IOException {
    assertSameResult(yaml.replace("DIR", dir.toString()).getBytes(UTF_8));
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, true",
    "UTF-16LE, true",
    "UTF-16BE, true",
    "UTF-16LE, false",
    "UTF-16BE, false",
    "UTF-32LE, true",
    "UTF-32BE, true"
  })
  void anyUnicodeEncodingWithCrLf(String charset, boolean mark) throws IOException {
    assertSameResult(
        ((mark ? "\uFEFF" : "") + APP.replace("DIR", dir.toString()).replace("\n", "\r\n"))
            .getBytes(charset));
  }

  @Test
  void aLegacyCodePageAndTabsAreNamed() throws IOException {
    Path file = Files.write(dir.resolve("app.yml"), APP.getBytes("windows-1252"));
    assertThatThrownBy(() -> LoggingConfig.load(file))
        .hasMessageContainingAll("app.yml:7:19", "code page", "UTF-8");
    assertThatThrownBy(() -> LoggingConfig.parse("logging:\n\tlevel: INFO"))
        .hasMessageContainingAll("config:2:1", "tab");
  }

  @ParameterizedTest
  @ValueSource(strings = {"level:_WARN\nappenders: []", "level_: WARN", "loggers:\n__a: WARN"})
  void aNoBreakSpaceIsNamed(String block) {
    assertThat(report(block.replace('_', (char) 0xA0))).contains("no-break space");
  }

  @Test
  void anyCaseAndAnyWordSeparator() throws IOException {
    assertSameResult(
        APP.replace("WARN", "wArn")
            .replace("file\n", "FILE\n")
            .replace("currentLogFilename", "current_log_filename")
            .replace("logFormat", "log-format")
            .replace("false", "No"));
  }

  @Test
  void userKeysAreTakenAsWritten() {
    start("appenders: []\nloggers: {my_app: DEBUG, my-app: OFF, no: TRACE}");
    assertThat(
            Stream.of("my_app", "my-app", "myApp", "no")
                .map(name -> LoggerFactory.getLogger(name).isDebugEnabled()))
        .containsExactly(true, false, false, true);
  }

  @Test
  void anchorsMergeKeysAndEmptyValues() throws IOException {
    assertSameResult(
        """
        level: &level WARN
        first: &first {type: file, archive: false, logFormat: overridden}
        second: &second {archive: true, currentLogFilename: DIR/out.log}
        logging:
          level: *level
          loggers:
          appenders:
            - logFormat: "é %p %m%n"
              <<: [*first, *second]
              threshold: ~
              layout: null
        """);
  }

  @Test
  void aRepeatedKeyWarnsAndTheLastWins() throws IOException {
    assertSameResult(APP.replace("level: WARN", "level: DEBUG") + "  level: WARN\n");
    awaitStatus("app.yml:8:3  logging.level");
  }

  @Test
  void bareOffIsTheLevelEverywhere() {
    start(
        "level: OFF\nloggers: {on: INFO, on.off: off, on.false: false}\nappenders: ["
            + file("out", "")
            + ", "
            + file("never", "threshold: OFF")
            + "]");
    Stream.of("other", "on", "on.off", "on.false")
        .forEach(name -> LoggerFactory.getLogger(name).error(name));
    assertThat(output()).isEqualTo("on\n");
    assertThat(text("never.log")).isEmpty();
  }

  @Test
  void variablesMayBeNumbersFlowMapsAndQuotedText() {
    System.setProperty("test.loggers", "{\"com.example\": DEBUG}");
    System.setProperty("test.quoted", "'%p $${kept} %m'");
    System.setProperty("test.size", "32");
    start(
        """
        level: ${SLUICE_TEST_UNSET:-${sys:test.unset:- ERROR}}
        loggers: ${sys:test.loggers}
        appenders:
          - {type: file, currentLogFilename: ${SLUICE_TEST_UNSET:-DIR}/out.log, archive: false, queueSize: ${sys:test.size}, logFormat: ${sys:test.quoted}}
          - type: file
            currentLogFilename: DIR/other.log
            archive: false
            logFormat: ${SLUICE_TEST_UNSET:-[%X{a:-b}]: $${text} ${PATH}}
        """);
    log.debug("seen");
    assertThat(gauge("file", "queue.capacity")).isEqualTo(32);
    assertThat(output()).isEqualTo("DEBUG $${kept} seen");
    assertThat(text("other.log")).isEqualTo("[b]: ${text} " + System.getenv("PATH"));
  }

  @Test
  void systemPropertiesOverride() {
    System.setProperty("sluice.logging.level", "error");
    System.setProperty("sluice.logging.loggers.com.example.shop", "DEBUG");
    System.setProperty("sluice.logging.loggers.a.b.additive", "false");
    System.setProperty("sluice.logging.appenders[0].logFormat", "[%p] %m%n");
    start(
        "level: TRACE\nloggers: {a.b: INFO}\nappenders: ["
            + file("out", "log_format: x, logFormat: y")
            + "]");
    log.debug("seen");
    LoggerFactory.getLogger("other").warn("hidden");
    LoggerFactory.getLogger("a.b").error("hidden");
    assertThat(output()).isEqualTo("[DEBUG] seen\n");

    System.setProperty("sluice.logging.appenders[5].threshold", "WARN");
    System.setProperty("sluice.logging.levl", "WARN");
    assertThat(report(""))
        .contains(
            "-Dsluice.logging.appenders[5].threshold",
            "the list has 1 entries",
            "-Dsluice.logging.levl",
            "did you mean \"level\"?");
  }

  @ParameterizedTest
  @CsvSource({
    "512, 512",
    "100K, 100000",
    "2 kb, 2000",
    "64KiB, 65536",
    "5 megabytes, 5000000",
    "1 mebibyte, 1048576",
    "1.5GiB, 1610612736",
    "3 bytes, 3"
  })
  void sizes(String text, long bytes) {
    assertThat(DataSize.parse(text).bytes()).isEqualTo(bytes);
    assertThat(DataSize.parse(new DataSize(bytes).toString()).bytes()).isEqualTo(bytes);
  }

  @ParameterizedTest
  @CsvSource({
    "500ms, PT0.5S",
    "5 seconds, PT5S",
    "1m, PT1M",
    "2 mins, PT2M",
    "3H, PT3H",
    "1 day, PT24H",
    "10us, PT0.00001S",
    "PT7S, PT7S"
  })
  void durations(String text, Duration duration) {
    assertThat(CheckedConfig.of(config("shutdownTimeout: " + text)).block().shutdownTimeout())
        .isEqualTo(duration);
  }
}
