package dev.sluice.layout.pattern;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.config.LoggingConfig;
import dev.sluice.spi.Level;
import dev.sluice.testing.Gate;
import dev.sluice.testing.LoggingFixture;
import java.util.Map;

/** Writes events by one pattern, and hands back each as it is logged. */
abstract class PatternFixture extends LoggingFixture {
  private final Gate gate = new Gate();

  void startPattern(String pattern) {
    LoggingConfig config =
        LoggingConfig.builder()
            .level(Level.ALL)
            .appender(appender("test", gate, Map.of("logFormat", pattern, "async", false)))
            .build();
    assertThat(config.warnings()).isEmpty();
    start(config);
  }

  /** What the last event became. */
  String written() {
    String text = String.join("", gate.lines);
    gate.lines.clear();
    return text;
  }
}
