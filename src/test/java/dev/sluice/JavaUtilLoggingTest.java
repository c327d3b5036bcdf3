package dev.sluice;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.testing.LoggingFixture;
import java.io.IOException;
import java.util.List;
import java.util.logging.ConsoleHandler;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogManager;
import java.util.logging.Logger;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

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

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theBridgeAndItsLevelsOutlastAReset(boolean reread) throws IOException {
    startFile("");
    sluice.setLevel("org.example", dev.sluice.spi.Level.DEBUG);
    sluice.setLevel("ROOT", dev.sluice.spi.Level.WARN);
    if (reread) {
      LogManager.getLogManager().readConfiguration();
    } else {
      LogManager.getLogManager().reset();
    }
    jul.severe("at once");
    Awaitility.await()
        .until(
            () -> jul.isLoggable(Level.FINE) && !Logger.getLogger("other").isLoggable(Level.INFO));
    jul.fine("with its level");
    assertThat(Logger.getLogger("").getHandlers()).noneMatch(ConsoleHandler.class::isInstance);
    assertThat(output()).isEqualTo("at once\nwith its level\n");
  }

  @Test
  void whatItChangedIsPutBackByACloseAndByTheKey() {
    Logger root = Logger.getLogger("");
    start("javaUtilLogging: false\nappenders: []");
    List<Handler> handlers = List.of(root.getHandlers());
    root.addHandler(new ConsoleHandler());
    List<Handler> before = List.of(root.getHandlers());
    Level level = root.getLevel();
    jul.setLevel(Level.CONFIG);
    String bridging = "level: ERROR\nloggers: {org.example.Library: DEBUG}\nappenders: []";
    for (Runnable end :
        List.<Runnable>of(
            () -> sluice.reload(config("javaUtilLogging: false\n" + bridging)), sluice::close)) {
      sluice.reload(config(bridging));
      assertThat(root.getHandlers()).noneMatch(ConsoleHandler.class::isInstance);
      assertThat(List.of(root.getLevel(), jul.getLevel()))
          .containsExactly(Level.SEVERE, Level.FINE);
      end.run();
      assertThat(root.getHandlers()).containsExactlyInAnyOrderElementsOf(before);
      assertThat(List.of(root.getLevel(), jul.getLevel())).containsExactly(level, Level.CONFIG);
    }
    jul.setLevel(null);
    before.stream().filter(each -> !handlers.contains(each)).forEach(root::removeHandler);
  }
}
