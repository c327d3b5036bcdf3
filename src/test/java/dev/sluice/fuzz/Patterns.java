package dev.sluice.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import com.codahale.metrics.MetricRegistry;
import dev.sluice.Sluice;
import dev.sluice.config.LoggingConfig;
import dev.sluice.testing.Gate;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.slf4j.LoggerFactory;

/** A pattern is refused, or else it writes an event. */
final class Patterns implements FuzzTarget {
  @Override
  public List<String> seeds() {
    return List.of(
        "%-5p [%d{ISO8601,UTC}] %c{10}: %.-20m%n%rEx{3}",
        "%replace(%msg){'(\\d+)', '$1#'} %X{id:-none} %kvp{NONE}",
        "%highlight(%p){WARN=red} %style{%m}{bold} %prefix(%t %X{a}) %indent(%ex{short}){2}",
        "%caller{1..2} %C{1.} %M:%L %marker %r \\% \\( %d{yyyy-MM-dd'T'HH:mm:ss.SSSXXX}");
  }

  @Override
  public void run(byte[] input, Path folder) {
    Gate gate = new Gate();
    Map<String, ?> appender =
        Map.of("type", gate, "async", false, "logFormat", FuzzTarget.literal(input));
    if (FuzzTarget.accepts(
        () -> {
          try (Sluice sluice =
              Sluice.start(
                  LoggingConfig.builder().appender(appender).build(), new MetricRegistry())) {
            LoggerFactory.getLogger("com.example.Shop")
                .atInfo()
                .addKeyValue("k", 1)
                .setCause(new Failure())
                .log("order {} é", 7);
          }
        })) {
      assertThat(gate.lines).hasSize(1);
    }
  }

  /** Has few frames, which keeps a run quick. */
  private static final class Failure extends Exception {
    Failure() {
      super("failed");
      setStackTrace(Arrays.copyOf(getStackTrace(), 2));
    }
  }
}
