package dev.sluice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.codahale.metrics.MetricRegistry;
import dev.sluice.config.LoggingConfig;
import dev.sluice.spi.Appender;
import dev.sluice.spi.AppenderFactory;
import dev.sluice.spi.Batch;
import dev.sluice.spi.Need;
import dev.sluice.testing.ChildJvm;
import dev.sluice.testing.Gate;
import dev.sluice.testing.LoggingFixture;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.slf4j.LoggerFactory;

class SpoolForAnyAppenderTest extends LoggingFixture {
  @Test
  void linesKeepTheirLevelsAcrossARestart() {
    Map<String, ?> options = Map.of("spool", Map.of("directory", dir));
    Gate gate = new Gate();
    gate.down = true;
    startAppender(gate, options);
    log.warn("one");
    log.error("");
    stop();

    List<String> seen = new CopyOnWriteArrayList<>();
    startAppender(
        context -> batch -> batch.forEach(i -> seen.add(batch.level(i) + " " + batch.text(i))),
        options);
    assertThat(sluice.flush(Duration.ofMinutes(1))).isTrue();
    assertThat(seen).containsExactly("WARN one", "ERROR ");
    assertAccounts("test", 2, 0, 0);
  }

  @Test
  void theAppenderBehindItHearsOfTheExit() throws Exception {
    assertThat(ChildJvm.start(dir, Exiting.class).succeed().stdout().lines())
        .containsExactly("last", "exit");
  }

  static final class Exiting implements Appender {
    public static void main(String[] args) {
      Sluice.start(
          LoggingConfig.builder()
              .appender(
                  appender(
                      "test",
                      context -> new Exiting(),
                      Map.of("spool", Map.of("directory", "spool"))))
              .build(),
          new MetricRegistry());
      LoggerFactory.getLogger("shop").info("last");
    }

    @Override
    public void write(Batch batch) throws IOException {
      batch.forEach(i -> System.out.println(batch.text(i)));
    }

    @Override
    public void onExit() {
      System.out.println("exit");
    }
  }

  @Test
  void anAppenderThatWritesNoBytesCannotHaveOne() {
    assertThat(
            report(
                "appenders: [{type: async, spool: {directory: DIR}, appenders: [{type:"
                    + " console}]}]"))
        .contains("spool", "set it on those behind it");
    AppenderFactory needsEvents =
        context -> {
          context.require(Need.EVENT);
          return batch -> {};
        };
    assertThatThrownBy(() -> startAppender(needsEvents, Map.of("spool", Map.of("directory", dir))))
        .hasMessageContaining("a spool holds bytes");
  }
}
