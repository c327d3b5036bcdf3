package dev.sluice;

import static dev.sluice.testing.Conditions.onThread;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.config.LoggingConfig;
import dev.sluice.spi.AppenderFactory;
import dev.sluice.testing.Gate;
import dev.sluice.testing.LoggingFixture;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class FlushTest extends LoggingFixture {
  private static final Duration BRIEFLY = Duration.ofMillis(100);
  private static final Duration LONG = Duration.ofMinutes(1);

  private final Gate gate = new Gate();

  @AfterEach
  @Override
  protected void stop() {
    gate.open();
    super.stop();
  }

  private void assertWaitsForTheGate() {
    assertThat(sluice.flush(BRIEFLY)).isFalse();
    gate.open();
    assertThat(sluice.flush(LONG)).isTrue();
    assertThat(List.copyOf(gate.lines)).contains("first");
  }

  @Test
  void laterDropsDoNotStandInForAnEarlierEvent() {
    startAppender(gate.shut(), Map.of("queueSize", 1, "neverBlock", true));
    log.info("first");
    CompletableFuture<Void> flushing = onThread(() -> assertThat(sluice.flush(BRIEFLY)).isFalse());
    while (!flushing.isDone()) {
      log.info("dropped");
    }
    flushing.join();
    assertWaitsForTheGate();
  }

  @Test
  void itFollowsAnEventThroughEveryQueueAndRescue() {
    Object chain = appender("last", gate.shut(), Map.of());
    for (int i = 0; i < 4; i++) {
      AppenderFactory failing =
          context ->
              batch -> {
                throw new IOException("refused");
              };
      Object failover =
          Map.of(
              "type",
              "failover",
              "appenders",
              List.of(appender("lossy" + i, failing, Map.of()), chain));
      chain = Map.of("type", "async", "async", true, "appenders", List.of(failover));
    }
    start(LoggingConfig.builder().set("appenders", List.of(chain)).build());
    log.info("first");
    assertWaitsForTheGate();
  }

  @Test
  void itWaitsForASpoolToDeliver() {
    startAppender(gate.shut(), Map.of("spool", Map.of("directory", dir)));
    log.info("first");
    assertWaitsForTheGate();
  }

  @Test
  void itWaitsForAnAppenderThatAReloadHasRemoved() {
    startAppender(gate.shut(), Map.of());
    log.info("first");
    sluice.reload(config("appenders: []"));
    assertWaitsForTheGate();
  }
}
