package dev.sluice.appender.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.testing.ChildJvm;
import dev.sluice.testing.LoggingFixture;
import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.slf4j.LoggerFactory;

class ConsoleAppenderTest extends LoggingFixture {
  private final PrintStream realOut = System.out;
  private final PrintStream realErr = System.err;
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final ByteArrayOutputStream err = new ByteArrayOutputStream();

  @AfterEach
  void restore() {
    System.setOut(realOut);
    System.setErr(realErr);
  }

  @ParameterizedTest
  @CsvSource({
    "'', ié;w;e;, ''",
    "target: STDERR, '', ié;w;e;",
    "target: split, ié;, w;e;",
    "'target: split, stderrThreshold: error', ié;w;, e;"
  })
  void eventsGoToTheStreamsThatAreSetNow(String options, String toOut, String toErr) {
    start("appenders: [{type: console, logFormat: '%m;', " + options + "}]");
    System.setOut(new PrintStream(out));
    System.setErr(new PrintStream(err));
    log.info("ié");
    log.warn("w");
    log.error("e");
    stop();
    assertThat(out.toString(UTF_8)).isEqualTo(toOut);
    assertThat(err.toString(UTF_8)).isEqualTo(toErr);
  }

  @Test
  void aClosedStreamCountsAsFailed() {
    start("appenders: [{type: console}]");
    System.setOut(new PrintStream(out));
    System.out.close();
    log.info("lost");
    stop();
    assertAccounts("console", 0, 0, 1);
  }

  @Test
  void directIgnoresSetOut() throws Exception {
    Files.writeString(
        dir.resolve("sluice.yml"),
        "logging: {appenders: [{type: console, direct: true, logFormat: '%m'}]}");
    assertThat(ChildJvm.start(dir, Redirecting.class).succeed().stdout()).isEqualTo("seen");
  }

  static final class Redirecting {
    private Redirecting() {}

    public static void main(String[] args) {
      System.setOut(new PrintStream(OutputStream.nullOutputStream()));
      LoggerFactory.getLogger("app").info("seen");
    }
  }
}
