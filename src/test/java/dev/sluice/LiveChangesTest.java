package dev.sluice;

import static dev.sluice.testing.Conditions.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.config.ConfigException;
import dev.sluice.config.LoggingConfig;
import dev.sluice.spi.Level;
import dev.sluice.testing.Conditions;
import dev.sluice.testing.Folder;
import dev.sluice.testing.Gate;
import dev.sluice.testing.LoggingFixture;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import javax.management.MBeanServer;
import javax.management.ObjectName;
import org.junit.jupiter.api.Test;
import org.slf4j.LoggerFactory;

class LiveChangesTest extends LoggingFixture {
  private String yaml(String format) {
    return "logging:\n  watch: 10ms\n  jmx: true\n  appenders:\n    - "
        + file("out", "logFormat: '" + format + " %m%n'").replace("DIR", dir.toString())
        + "\n";
  }

  private void awaitFormat(String format) {
    eventually(
        () -> {
          log.info("probe");
          sluice.flush(Duration.ofMinutes(1));
          assertThat(text("out.log")).endsWith(format + " probe\n");
        });
  }

  @Test
  void reloadsUnderLoadLoseAndDoubleNothing() {
    Gate unchanged = new Gate();
    List<LoggingConfig> configs = new ArrayList<>();
    for (Map<String, ?> options :
        List.<Map<String, ?>>of(
            Map.of("queueSize", 64),
            Map.of("async", false),
            Map.of(),
            Map.of("async", false, "bufferSize", 100))) {
      Map<String, Object> file =
          new HashMap<>(
              Map.of(
                  "type",
                  "file",
                  "currentLogFilename",
                  dir.resolve("out.log"),
                  "archive",
                  false,
                  "logFormat",
                  "%m%n"));
      file.putAll(options);
      configs.add(
          LoggingConfig.builder()
              .appender(file)
              .appender(appender("unchanged", unchanged, Map.of()))
              .build());
    }
    start(configs.get(0));
    CompletableFuture<Void> load =
        Conditions.onThread(
            () ->
                Conditions.inParallel(
                    4,
                    thread ->
                        IntStream.range(0, 100_000).forEach(i -> log.info("{} {}", thread, i))));
    for (int reloads = 1; !load.isDone() || reloads < 20; reloads++) {
      sluice.reload(configs.get(reloads % configs.size()));
    }
    assertThat(unchanged.closes).hasValue(0);
    Conditions.assertNumbered(output().lines(), 4, 100_000);
    Conditions.assertNumbered(unchanged.lines.stream(), 4, 100_000);
    assertAccounts("file", 400_000, 0, 0);
    assertThatThrownBy(() -> sluice.reload(configs.get(0)))
        .isInstanceOf(IllegalStateException.class);
  }

  @Test
  void aReloadThatCannotOpenAFileClosesWhatItOpenedAndChangesNothing() {
    startFile("");
    Gate gate = new Gate();
    LoggingConfig broken =
        LoggingConfig.builder()
            .appender(appender("gate", gate, Map.of()))
            .appender(Map.of("type", "file", "currentLogFilename", dir, "archive", false))
            .build();
    assertThatThrownBy(() -> sluice.reload(broken)).isInstanceOf(ConfigException.class);
    log.info("still here");
    assertThat(gate.closes).hasValue(1);
    assertThat(output()).isEqualTo("still here\n");
  }

  @Test
  void theWatchAppliesGoodChangesAndReportsBadAndHalfWrittenOnes() throws IOException {
    Path file = Files.writeString(dir.resolve("app.yml"), yaml("first"));
    start(LoggingConfig.load(file));
    Map<String, String> refusals =
        Map.of(
            yaml("second").replace("archive", "archiv"),
            "did you mean \"archive\"?",
            "",
            "has no logging block",
            "logging:\n  watch: 10ms",
            "is the old text cut off");
    for (Map.Entry<String, String> refusal : refusals.entrySet()) {
      Files.writeString(file, refusal.getKey());
      awaitStatus(refusal.getValue());
      awaitFormat("first");
    }
    Files.delete(file);
    awaitStatus("there is no such file");
    Files.writeString(file, yaml("third"));
    awaitFormat("third");
    awaitStatus("now running");
  }

  @Test
  void theWatchSeesAConfigMapsSymlinkSwap() throws IOException {
    for (String version : List.of("one", "two")) {
      Folder.write(dir.resolve(version + "/app.yml"), yaml(version), "2030-01-01T00:00:00Z");
    }
    Files.createSymbolicLink(dir.resolve("..data"), Path.of("one"));
    start(
        LoggingConfig.load(
            Files.createSymbolicLink(dir.resolve("app.yml"), Path.of("..data/app.yml"))));
    awaitFormat("one");
    Files.move(
        Files.createSymbolicLink(dir.resolve("..next"), Path.of("two")),
        dir.resolve("..data"),
        StandardCopyOption.ATOMIC_MOVE);
    awaitFormat("two");
  }

  @Test
  void aLevelSetAtRunTimeOutlastsAReloadAndExpires() {
    start("loggers: {com.example: WARN}\nappenders: []");
    sluice.setLevel("com.example", Level.DEBUG);
    sluice.reload(config("loggers: {com.example: ERROR}\nappenders: []"));
    assertThat(log.isDebugEnabled()).isTrue();
    sluice.resetLevel("com.example");
    assertThat(log.isWarnEnabled()).isFalse();

    sluice.setLevel("other", Level.DEBUG, Duration.ofMillis(1));
    sluice.setLevel("other", Level.TRACE);
    sluice.setLevel("com.example.shop", Level.TRACE, Duration.ofMillis(50));
    eventually(() -> assertThat(log.isWarnEnabled()).isFalse());
    assertThat(LoggerFactory.getLogger("other").isTraceEnabled())
        .as("an older expiry leaves a newer level")
        .isTrue();
    stop();
    assertThat(LoggerFactory.getLogger("other").isTraceEnabled()).isFalse();
  }

  @Test
  void jmxSetsLevelsAndReloads() throws Exception {
    Path file = Files.writeString(dir.resolve("app.yml"), yaml("first").replace("10ms", ""));
    start(LoggingConfig.load(file));
    MBeanServer server = ManagementFactory.getPlatformMBeanServer();
    ObjectName name = new ObjectName("dev.sluice:type=Logging");
    server.invoke(
        name,
        "setLevel",
        new Object[] {"ROOT", "debug", 60L},
        new String[] {"java.lang.String", "java.lang.String", "long"});
    assertThat(log.isDebugEnabled()).isTrue();
    assertThat(
            server.invoke(name, "levelOf", new Object[] {"any"}, new String[] {"java.lang.String"}))
        .isEqualTo("DEBUG");
    Files.writeString(file, yaml("second"));
    assertThat(server.invoke(name, "reload", null, null)).isEqualTo("Reloaded");
    awaitFormat("second");
    stop();
    assertThat(server.isRegistered(name)).isFalse();
  }

  @Test
  void troublesLastWhileAnAppenderFailsOrDrops() {
    Gate gate = new Gate();
    startAppender(gate, Map.of("queueSize", 1));
    assertThat(sluice.troubles()).isEmpty();
    gate.down = true;
    log.info("kept");
    log.info("dropped");
    assertThat(sluice.troubles()).containsExactly("appender test is down");
    assertThat(sluice.flush(Duration.ZERO)).isFalse();
    gate.down = false;
    eventually(
        () ->
            assertThat(sluice.troubles())
                .singleElement()
                .asString()
                .contains("in the last 10 seconds"));
    clock.advance(Duration.ofSeconds(10));
    assertThat(sluice.troubles()).isEmpty();
  }
}
