package dev.sluice;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.testing.ChildJvm;
import java.io.File;
import java.io.IOException;
import java.lang.management.ClassLoadingMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.Marker;
import org.slf4j.MarkerFactory;

/** Errors that strike anywhere in a log call. Each test has a JVM of its own to break. */
class ErrorsInCallsTest {
  private static final String FILE = "type: file, currentLogFilename: out.log, archive: false";
  private static final int ROUNDS = 4;

  @TempDir Path dir;

  private void configure(String appender) throws IOException {
    Files.writeString(
        dir.resolve("sluice.yml"), "logging: {shutdownTimeout: 1h, appenders: [" + appender + "]}");
  }

  static Stream<String> appenders() {
    return Stream.of(
        "{" + FILE + "}",
        "{" + FILE + ", queueSize: 2, logFormat: '%d %M %marker %kvp %m%n'}",
        "{"
            + FILE
            + ", async: false, layout: json, filters: [{type: burst, rate: 1e9, burst: 1000000}]}",
        "{type: async, appenders: [{type: failover, appenders: [{"
            + FILE
            + "}, {type: console}]}]}",
        "{type: recorder, appenders: [{type: routing, by: logger, template: {"
            + FILE.replace("out.log", "'%route.log'")
            + "}}]}");
  }

  @ParameterizedTest
  @MethodSource("appenders")
  void aStackOverflowCostsOnlyTheCallsThatItStrikes(String appender) throws Exception {
    configure(appender);
    for (String mode : List.of("-Xint", "-Xbatch")) {
      Files.deleteIfExists(dir.resolve("out.log"));
      ChildJvm child =
          ChildJvm.start(dir, Overflowing.class, mode, "-XX:TieredStopAtLevel=4").succeed();
      assertThat(child.stderr()).contains("log calls failed for lack of stack");
      String written = Files.readString(dir.resolve("out.log")) + child.stdout();
      assertThat(written.lines().filter(line -> line.contains("IllegalStateException: healthy")))
          .hasSize(2 * ROUNDS);
    }
  }

  @Test
  void aJarThatIsWrittenOverCostsNoEventOfARollOrTheExit() throws Exception {
    Path jar = dir.resolve("sluice.jar");
    int status =
        ToolProvider.findFirst("jar")
            .orElseThrow()
            .run(System.out, System.err, "cf", jar.toString(), "-C", "target/classes", ".");
    assertThat(status).isZero();
    configure(
        "{type: file, currentLogFilename: logs/out.log, archivedLogFilenamePattern: logs/%i.log,"
            + " maxFileSize: 10KB, archivedFileCount: 100, queueSize: 16, logFormat:"
            + " '%m%n%ex{0}'}");
    String classPath =
        jar + File.pathSeparator + ChildJvm.classPath(name -> !name.matches("classes|logback.*"));
    new ChildJvm(
            dir,
            builder -> {},
            List.of("-Dsluice.config=sluice.yml", "-cp", classPath, Overwritten.class.getName()))
        .succeed();
    List<String> lines = new ArrayList<>();
    try (Stream<Path> files = Files.list(dir.resolve("logs"))) {
      for (Path file : files.toList()) {
        lines.addAll(Files.readAllLines(file));
      }
    }
    assertThat(lines)
        .hasSize(5002)
        .doesNotHaveDuplicates()
        .contains("java.lang.Exception: first of its kind");
  }

  /**
   * Logs at every depth on the way out of an endless recursion, and then as if nothing had been.
   */
  static final class Overflowing {
    private static final Logger LOG = LoggerFactory.getLogger("out");
    private static final Marker MARKER = MarkerFactory.getMarker("DEEP");
    private static final Exception FAILURE = new Exception("deep", new Exception());

    public static void main(String[] args) throws Exception {
      LOG.atInfo().log("SLF4J's own classes are loaded");
      for (int i = 0; i < ROUNDS; i++) {
        int round = i;
        Runnable request =
            () -> {
              descend(round);
              logHealthy();
            };
        Thread thread = new Thread(null, request, "request", 256 * 1024);
        thread.start();
        thread.join();
        logHealthy();
      }
      Sluice.current().close();
    }

    private static void logHealthy() {
      LOG.atError()
          .addMarker(MARKER)
          .addKeyValue("k", List.of(1.5))
          .setCause(new IllegalStateException("healthy"))
          .log("later");
    }

    private static void descend(int round) {
      try {
        descend(round);
      } catch (StackOverflowError end) {
        // From here on it unwinds.
      }
      try {
        switch (round) {
          case 0 -> LOG.error("at depth {}", round, FAILURE);
          case 1 -> LOG.atWarn().addKeyValue("k", List.of(1.5)).log("fluent");
          case 2 -> LOG.info(MARKER, "marked {} {}", 1, new int[] {2});
          default -> LOG.info("plain");
        }
      } catch (StackOverflowError beforeTheCallBegan) {
        // Entering any method can overflow.
      }
    }
  }

  /** Destroys Sluice's jar once it has run for a moment, and logs on. */
  static final class Overwritten {
    public static void main(String[] args) throws Exception {
      Logger log = LoggerFactory.getLogger("app");
      ClassLoadingMXBean classes = ManagementFactory.getClassLoadingMXBean();
      for (long loaded = 0; loaded != classes.getTotalLoadedClassCount(); ) {
        loaded = classes.getTotalLoadedClassCount();
        LockSupport.parkNanos(TimeUnit.SECONDS.toNanos(1));
      }
      Files.write(Path.of("sluice.jar"), new byte[100]);
      log.error("failed", new Exception("first of its kind"));
      for (int n = 0; n < 5000; n++) {
        log.info("event {}", n);
      }
    }
  }
}
