package dev.sluice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.spi.AppenderFactory;
import dev.sluice.spi.Need;
import dev.sluice.testing.Gate;
import dev.sluice.testing.LoggingFixture;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;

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
