package dev.sluice.appender.file;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.config.LoggingConfig;
import dev.sluice.testing.LoggingFixture;
import java.util.function.IntFunction;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReloadWhileRollingTest extends LoggingFixture {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "archivedLogFilenamePattern: DIR/app-%d-%i.log.gz",
        "archivedLogFilenamePattern: DIR/%i/app-%d.log.gz, permissions: '640'",
        "archivedLogFilenamePattern: DIR/app-%d-%i.log, currentLogFilename: DIR/app.log,"
            + " permissions: '640'"
      })
  void everyReloadIsAccepted(String names) throws InterruptedException {
    IntFunction<String> block =
        size ->
            "appenders: [{type: file, maxFileSize: 1KB, totalSizeCap: 4KB, queueSize: "
                + size
                + ", "
                + names
                + "}]";
    start(block.apply(16));
    for (int i = 1; i <= 40; i++) {
      LoggingConfig next = config(block.apply(16 + i % 2));
      Thread rolling =
          new Thread(
              () -> {
                for (int line = 0; line < 6; line++) {
                  log.info("x".repeat(600));
                }
              });
      rolling.start();
      sluice.reload(next);
      rolling.join();
    }
    stop();
    assertThat(status)
        .noneMatch(entry -> entry.contains("cannot roll") || entry.contains("cannot write"));
  }
}
