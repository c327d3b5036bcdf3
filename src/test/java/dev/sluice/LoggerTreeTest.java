package dev.sluice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.codahale.metrics.MetricRegistry;
import dev.sluice.config.ConfigException;
import dev.sluice.config.LoggingConfig;
import dev.sluice.testing.LoggingFixture;
import java.io.IOException;
import java.nio.file.Files;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

class LoggerTreeTest extends LoggingFixture {
  @Test
  void levelsAreInheritedAlongDotsAndNestedClasses() {
    start(
        """
        level: WARN
        appenders: []
        loggers:
          com.example: DEBUG
          com.example.quiet: OFF
          com.example.Outer: ERROR
          com.example.kept: {level: inherit}
          com.example.unsaid: {additive: true}
        """);
    assertThat(
            Stream.of(
                    "org.other",
                    "com.examples",
                    "com.example.a.B",
                    "com.example.quiet.C",
                    "com.example.Outer$Inner",
                    "com.example.kept",
                    "com.example.unsaid")
                .map(LoggerTreeTest::levelOf))
        .containsExactly("WARN", "WARN", "DEBUG", "OFF", "ERROR", "DEBUG", "INFO");
  }

  @Test
  void aNamedAppenderIsOneInstanceThatGetsEachEventOnce() {
    start(
        """
        namedAppenders:
          audit: %s
          alarms: {ref: audit, threshold: ERROR}
        appenders: [%s, alarms]
        loggers:
          alone: {additive: false, appenders: [audit]}
          both: {appenders: [audit]}
        """
            .formatted(file("audit", ""), file("out", "")));
    log.info("root info");
    log.error("root error");
    LoggerFactory.getLogger("alone.Child").info("alone");
    LoggerFactory.getLogger("both").error("both");

    assertThat(output()).isEqualTo("root info\nroot error\nboth\n");
    assertThat(lines("audit.log")).containsExactly("root error", "alone", "both");
    assertAccounts("audit", 3, 0, 0);
    assertThat(metrics.counter("sluice.events.error").getCount()).isEqualTo(2);
  }

  @Test
  void appendersWithoutANameAreNumberedFromTheRoot() {
    start(
        "loggers: {a: {appenders: [%s]}}\nappenders: [%s, %s]"
            .formatted(file("c", ""), file("a", ""), file("b", "threshold: WARN")));
    log.info("one");
    stop();
    assertThat(Stream.of("file", "file-2", "file-3").map(name -> count(name, "written")))
        .containsExactly(1L, 0L, 0L);
  }

  @Test
  void aLoggerFollowsEachNewGraph() {
    start("level: WARN\nappenders: [" + file("first", "") + "]");
    log.info("hidden");
    log.warn("one");
    start("appenders: [" + file("out", "") + "]");
    log.info("two");
    assertThat(output()).isEqualTo("two\n");
    assertThat(text("first.log")).isEqualTo("one\n");
  }

  @Test
  void anExternalConfigLeavesTheSetUpAlone() {
    startFile("");
    Sluice.start(config("type: external"), new MetricRegistry()).close();
    log.info("still here");
    assertThat(output()).isEqualTo("still here\n");
  }

  @Test
  void aFileThatCannotBeOpenedFailsTheStartAndLeavesTheOldGraph() throws IOException {
    startFile("");
    Files.writeString(dir.resolve("plain"), "");
    LoggingConfig broken = config("appenders:\n  - " + file("plain/app", ""));
    assertThatThrownBy(() -> Sluice.start(broken, metrics))
        .isInstanceOf(ConfigException.class)
        .hasMessageContainingAll(
            "config:3:", "logging.appenders[0]", "plain is a file, where a folder is needed");
    log.info("still here");
    assertThat(output()).isEqualTo("still here\n");
  }

  @Test
  void twoAppendersOnOneFileThroughALinkFailTheStart() throws IOException {
    Files.createSymbolicLink(dir.resolve("link.log"), dir.resolve("out.log"));
    assertThatThrownBy(
            () -> start("appenders: [" + file("out", "") + ", " + file("link", "") + "]"))
        .hasMessageContainingAll(
            "logging.appenders[0].currentLogFilename",
            "logging.appenders[1].currentLogFilename",
            "namedAppenders");
  }

  private static String levelOf(String name) {
    Logger logger = LoggerFactory.getLogger(name);
    return Stream.of("TRACE", "DEBUG", "INFO", "WARN", "ERROR")
        .filter(level -> logger.isEnabledForLevel(org.slf4j.event.Level.valueOf(level)))
        .findFirst()
        .orElse("OFF");
  }

  @Test
  void theEventsOfThreadsThatAreGoneStayCounted() throws InterruptedException {
    startFile("");
    for (int round = 0; round < 3; round++) {
      for (int i = 0; i < 200; i++) {
        Thread thread = new Thread(() -> log.warn("brief"));
        thread.start();
        thread.join();
      }
      System.gc();
    }
    stop();
    log.warn("after the close");

    assertThat(metrics.counter("sluice.events.warn").getCount()).isEqualTo(600);
  }
}
