package dev.sluice.appender.console;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.Sluice;
import dev.sluice.testing.ChildJvm;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.slf4j.LoggerFactory;

/** System.out and System.err that lead into loggers. */
class RedirectedStreamsTest {
  @TempDir Path dir;

  @ParameterizedTest
  @CsvSource({
    "true, before, print",
    "true, after, log",
    "false, before, log",
    "false, before, print",
    "false, after, print"
  })
  void theConsoleAndAFileGetEachLineOnce(boolean async, String when, String first)
      throws Exception {
    Files.writeString(
        dir.resolve("sluice.yml"),
        "logging: {appenders: [{type: console, logFormat: '%m%n', async: "
            + async
            + "}, {type: file, currentLogFilename: app.log, archive: false, logFormat: '%m%n'}]}");
    ChildJvm jvm = ChildJvm.start(dir, Redirecting.class, when, first).succeed();
    assertThat(jvm.stdout())
        .isEqualTo("first\nout\nerr\n[FAILED toString()]\n")
        .isEqualTo(Files.readString(dir.resolve("app.log")));
    assertThat(jvm.stderr().lines()).singleElement().asString().startsWith("sluice WARN event");
  }

  static final class Redirecting {
    private Redirecting() {}

    public static void main(String[] args) {
      if (args[0].equals("after")) {
        Sluice.current();
      }
      System.setOut(new PrintStream(new IntoLogger(), true));
      System.setErr(new PrintStream(new IntoLogger(), true));
      if (args[1].equals("print")) {
        System.out.println("first");
      } else {
        LoggerFactory.getLogger("app").info("first");
      }
      System.out.println("out");
      System.err.println("err");
      LoggerFactory.getLogger("app")
          .info(
              "{}",
              new Object() {
                @Override
                public String toString() {
                  throw new IllegalStateException();
                }
              });
    }
  }

  private static final class IntoLogger extends OutputStream {
    private final StringBuilder line = new StringBuilder();

    @Override
    public void write(int b) {
      if (b == '\n') {
        LoggerFactory.getLogger("stream").info(line.toString());
        line.setLength(0);
      } else {
        line.append((char) b);
      }
    }
  }
}
