package dev.sluice.test;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.spi.Level;
import dev.sluice.testing.Conditions;
import dev.sluice.testing.LoggingFixture;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;

class LogCaptureTest extends LoggingFixture {
  @RegisterExtension final LogCapture logs = new LogCapture();

  @Test
  void capturesEveryLoggerBesideTheRunningConfig() {
    start("appenders: [" + file("out", "") + "]\nloggers: {apart: {additive: false}}");
    MDC.put("user", "u-1");
    log.info("order {}", 1);
    log.debug("off");
    Conditions.onThread(
            () -> LoggerFactory.getLogger("apart").warn("apart", new IOException("reset")))
        .join();
    assertThat(logs.messages()).containsExactly("order 1", "apart");
    assertThat(logs.events().get(0).mdc()).containsEntry("user", "u-1");
    assertThat(logs.events().get(1).thrown().type()).isEqualTo(IOException.class);
    assertThat(output()).isEqualTo("order 1\n");
  }

  @Test
  void aLevelLastsUntilTheTestEnds() {
    logs.setLevel("com.example", Level.DEBUG);
    log.debug("seen");
    logs.afterEach(null);
    assertThat(log.isDebugEnabled()).isFalse();
    log.info("after");
    assertThat(logs.messages()).containsExactly("seen");
  }
}
