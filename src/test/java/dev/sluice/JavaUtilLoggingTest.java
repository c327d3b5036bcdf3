package dev.sluice;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.testing.LoggingFixture;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.junit.jupiter.api.Test;

class JavaUtilLoggingTest extends LoggingFixture {
  private final Logger jul = Logger.getLogger("org.example.Library");

  @Test
  void recordsComeInWithTheirCallerAndArguments() {
    startFile("logFormat: '%p %c{0} %M %m %ex{0}%n'");
    jul.finest("finest {}");
    jul.log(Level.FINE, "fine {0}", 7);
    jul.log(Level.SEVERE, "severe", new Error("e"));
    System.getLogger("org.example.Platform").log(System.Logger.Level.WARNING, "platform");
    assertThat(output().replace("recordsComeInWithTheirCallerAndArguments", "here"))
        .isEqualTo(
            "TRACE Library here finest {} \n"
                + "DEBUG Library here fine 7 \n"
                + "ERROR Library here severe java.lang.Error: e\n\n"
                + "WARN Platform here platform \n");
  }

  @Test
  void levelsArePropagatedSoThatADisabledCallStopsThere() {
    start("level: WARN\nloggers: {org.example: DEBUG}\nappenders: []");
    assertThat(
            List.of(
                jul.isLoggable(Level.FINE),
                jul.isLoggable(Level.FINEST),
                Logger.getLogger("other").isLoggable(Level.INFO)))
        .containsExactly(true, false, false);
    sluice.setLevel("org.example.Library", dev.sluice.spi.Level.OFF);
    assertThat(jul.isLoggable(Level.SEVERE)).isFalse();
    sluice.resetLevel("org.example.Library");
    sluice.reload(config("appenders: []"));
    assertThat(List.of(jul.isLoggable(Level.INFO), jul.isLoggable(Level.FINE)))
        .containsExactly(true, false);
  }

  @Test
  void slf4jsOwnBridgeDoesNotDoubleThem() {
    startFile("");
    org.slf4j.bridge.SLF4JBridgeHandler.install();
    jul.info("once");
    assertThat(output()).isEqualTo("once\n");
  }
}
