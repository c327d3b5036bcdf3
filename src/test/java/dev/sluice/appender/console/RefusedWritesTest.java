package dev.sluice.appender.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.codahale.metrics.Counter;
import dev.sluice.Sluice;
import dev.sluice.testing.ChildJvm;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A disk that fills up under standard output, imitated with the limit on a process's files. */
class RefusedWritesTest {
  private static final String PRLIMIT = "/usr/bin/prlimit";

  @TempDir Path dir;

  @ParameterizedTest
  @ValueSource(strings = {"", "direct: true", "async: false", "discardingThreshold: 0"})
  void eachLineIsPrintedOnceOrCountsAsFailed(String options) throws Exception {
    assumeTrue(new File(PRLIMIT).canExecute());
    Files.writeString(
        dir.resolve("sluice.yml"),
        "logging: {appenders: [{type: console, logFormat: '%m%n', " + options + "}]}");
    List<String> whole =
        ChildJvm.start(dir, Filling.class)
            .succeed()
            .stdout()
            .lines()
            .filter(line -> line.endsWith(";"))
            .toList();
    assertThat(whole).doesNotHaveDuplicates().allMatch(line -> line.matches("[ab]\\d{4};"));
    assertThat(whole).filteredOn(line -> line.startsWith("b")).hasSize(1000);
    assertThat(Files.readString(dir.resolve("accounts")))
        .isEqualTo(whole.size() + " " + (2000 - whole.size()));
  }

  static final class Filling {
    private Filling() {}

    public static void main(String[] args) throws Exception {
      Logger log = LoggerFactory.getLogger("app");
      Semaphore refused = new Semaphore(0);
      Sluice.addStatusListener(entry -> refused.release());
      limit("3503");
      for (int i = 1000; i < 2000; i++) {
        log.info("a{};", i);
      }
      refused.acquire();
      limit("unlimited");
      Sluice.current().flush(Duration.ofSeconds(60));
      for (int i = 1000; i < 2000; i++) {
        log.info("b{};", i);
      }
      Sluice.current().flush(Duration.ofSeconds(60));
      Map<String, Counter> counters = Sluice.current().metrics().getCounters();
      Files.writeString(
          Path.of("accounts"),
          counters.get("sluice.appender.console.written").getCount()
              + " "
              + counters.get("sluice.appender.console.failed").getCount());
    }

    private static void limit(String bytes) throws Exception {
      new ProcessBuilder(
              PRLIMIT, "--pid=" + ProcessHandle.current().pid(), "--fsize=" + bytes + ":")
          .start()
          .waitFor();
    }
  }
}
