package dev.sluice.appender.file;

import static org.assertj.core.api.Assertions.assertThat;

import com.codahale.metrics.MetricRegistry;
import dev.sluice.Sluice;
import dev.sluice.config.LoggingConfig;
import dev.sluice.testing.ChildJvm;
import dev.sluice.testing.Folder;
import java.io.Closeable;
import java.io.FileInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Second JVMs that share a folder or a file, and one that has no descriptor left. */
class OtherProcessesTest extends RollingFixture {
  private void configureChild(String options) throws IOException {
    Files.writeString(
        dir.resolve("sluice.yml"),
        "logging: {appenders: [{type: file, logFormat: '%m%n', retention: {}, " + options + "}]}");
  }

  @ParameterizedTest
  @CsvSource({"%i.log, window", "%i.log.gz, rising"})
  void twoJvmsWithOnePatternOverwriteNoArchive(String pattern, String index) throws Exception {
    configureChild(
        "currentLogFilename: 'logs/app-%pid.log', maxFileSize: 1KB, index: "
            + index
            + ", archivedLogFilenamePattern: logs/"
            + pattern);
    try (ChildJvm one = ChildJvm.start(dir, CrashTest.Writer.class, "0", "5000", "2");
        ChildJvm other = ChildJvm.start(dir, CrashTest.Writer.class, "1", "5000", "2")) {
      assertThat(one.succeed().stderr() + other.succeed().stderr()).isEmpty();
    }
    assertThat(Folder.read(dir.resolve("logs")).values().stream().flatMap(String::lines).toList())
        .hasSize(10_000)
        .doesNotHaveDuplicates();
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aSecondJvmOnAMappedFileIsRefused(boolean mapsToo) throws Exception {
    startRolling(DAY + ".log", "memoryMapped: true");
    log.info("before");
    sluice.reload(config("appenders: [" + file("logs/app", "memoryMapped: true") + "]"));
    configureChild(
        "currentLogFilename: logs/app.log, archivedLogFilenamePattern: logs/%d.log, memoryMapped: "
            + mapsToo);
    try (ChildJvm second = ChildJvm.start(dir, CrashTest.Writer.class, "0", "1")) {
      second.process().waitFor();
      assertThat(second.stderr()).contains("another process has", "app.log memoryMapped");
    }
    log.info("after");
    assertFolder("app.log=before,after");
  }

  @Tag("system")
  @ParameterizedTest
  @ValueSource(
      strings = {
        "currentLogFilename: logs/app.log, index: rising",
        "currentLogFilename: logs/app.log, index: rising, memoryMapped: true",
        "createOnDemand: true"
      })
  void runningOutOfDescriptorsLosesNothing(String options) throws Exception {
    configureChild(
        "async: false, maxFileSize: 100B, archivedLogFilenamePattern: logs/%i.log.gz, " + options);
    ChildJvm.start(dir, Leaker.class).succeed();
    assertThat(Folder.read(dir.resolve("logs")).values().stream().flatMap(String::lines))
        .containsExactlyInAnyOrderElementsOf(
            IntStream.range(0, 400).mapToObj(i -> "line " + i).toList());
  }

  static final class Leaker {
    private Leaker() {}

    public static void main(String[] args) throws Exception {
      Logger log = LoggerFactory.getLogger("app");
      IntStream.range(0, 100).forEach(i -> log.info("line {}", i));
      // Classes in folders, unlike those in a jar, cannot be loaded without a descriptor.
      Path classes =
          Path.of(Sluice.class.getProtectionDomain().getCodeSource().getLocation().toURI());
      try (Stream<Path> files = Files.walk(classes)) {
        for (String file :
            files
                .map(each -> classes.relativize(each).toString())
                .filter(
                    name ->
                        name.matches("dev/sluice/(internal|spi|appender/file)/[\\w/$]+\\.class"))
                .toList()) {
          Class.forName(
              file.replace(".class", "").replace('/', '.'), false, Sluice.class.getClassLoader());
        }
      }
      new ProcessBuilder("prlimit", "--pid", "" + ProcessHandle.current().pid(), "--nofile=1000:")
          .start()
          .waitFor();
      List<Closeable> leaked = new ArrayList<>();
      for (int i = 100; i < 400; i++) {
        try {
          while (true) {
            leaked.add(new FileInputStream("sluice.yml"));
          }
        } catch (IOException noneLeft) {
          log.info("line {}", i);
        }
      }
      for (Closeable each : leaked) {
        each.close();
      }
      // The failed attempt to archive leaves its work to the next start.
      Sluice.current().close();
      Sluice.start(LoggingConfig.load(Path.of("sluice.yml")), new MetricRegistry()).close();
    }
  }
}
