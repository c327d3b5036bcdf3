package dev.sluice.appender.remote;

import static dev.sluice.testing.Conditions.eventually;
import static dev.sluice.testing.Conditions.onThread;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.testing.ChildJvm;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.slf4j.LoggerFactory;

class SpoolTest extends RemoteFixture {
  private Collector collector;

  @BeforeEach
  void holdAPortThatIsDown() throws IOException {
    collector = new Collector();
    collector.close();
  }

  @AfterEach
  void stopCollector() throws IOException {
    collector.close();
  }

  private String tcp(String spool) {
    return "type: tcp, logFormat: '%m%n', port: "
        + collector.port
        + ", spool: {directory: DIR/spool"
        + spool
        + "}";
  }

  /** Prints each number once its call has returned. */
  static final class Logging {
    public static void main(String[] args) {
      for (int n = 0; ; n++) {
        LoggerFactory.getLogger("com.example").info("{}", n);
        System.out.println(n);
      }
    }
  }

  @Test
  void aSpoolIsLockedPrivateAndSurvivesAKill() throws Exception {
    Files.writeString(
        dir.resolve("sluice.yml"),
        "logging: {appenders: [{async: false, " + tcp("").replace("DIR", dir.toString()) + "}]}");
    ChildJvm child = ChildJvm.start(dir, Logging.class);
    try (child) {
      eventually(() -> assertThat(child.stdout()).contains("\n5000\n"));
      assertThatThrownBy(() -> startRemote(tcp("")))
          .hasMessageContaining("another process uses the spool");
    }
    try (Stream<Path> all = Files.walk(dir.resolve("spool"))) {
      assertThat(all)
          .allSatisfy(
              file ->
                  assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                      .endsWith("------"));
    }
    collector.start();
    startRemote(tcp(""));
    int found = (int) count("remote", "accepted");
    assertThat(found).isGreaterThanOrEqualTo((int) child.stdout().lines().count());
    eventually(() -> assertNumbers(collector.text().lines(), found));
  }

  @Test
  void theCapForcesOutTheOldestAndCountsThem() throws Exception {
    startRemote(tcp(", maxSize: 1MiB"));
    logNumbers(0, EVENTS);
    eventually(() -> assertThat(gauge("remote", "queue.depth")).isZero());
    clock.advance(Duration.ofSeconds(90));
    assertThat(metrics.getGauges().get("sluice.appender.remote.spool.age").getValue())
        .isEqualTo(90L);
    assertThat(
            Arrays.stream(
                    dir.resolve("spool")
                        .toFile()
                        .listFiles((folder, name) -> name.endsWith(".spool")))
                .mapToLong(File::length)
                .sum())
        .isBetween(800_000L, 1L << 20);
    collector.start();
    eventually(
        () -> assertThat(collector.text()).contains("\n99999\n", "because the spool was full"));
    stop();
    long dropped = count("remote", "dropped.spool");
    assertThat(collector.text()).contains("Sluice dropped " + dropped + " events");
    assertAccounts("remote", count("remote", "written"), dropped, 0);
    assertNumbers(
        collector
            .text()
            .lines()
            .filter(line -> !line.startsWith("Sluice"))
            .map(line -> "" + (Long.parseLong(line) - dropped)),
        (int) (EVENTS - dropped));
  }

  @Test
  void whereAllIsToBeKeptAFullSpoolMakesCallersWait() throws Exception {
    startRemote(tcp(", maxSize: 1MiB") + ", stallTimeout: never");
    CompletableFuture<Void> load = onThread(() -> logNumbers(0, EVENTS));
    eventually(
        () ->
            assertThat(gauge("remote", "queue.depth"))
                .isEqualTo(gauge("remote", "queue.capacity")));
    eventually(() -> assertThat(spooled()).isGreaterThan(25_000));
    assertThat(load).isNotDone();
    collector.start();
    eventually(() -> assertNumbers(collector.text().lines(), EVENTS));
  }

  @Test
  void aReloadHandsTheSpoolOver() throws Exception {
    startRemote(tcp(""));
    logNumbers(0, 100);
    sluice.reload(
        config(
            "level: 'OFF'\nloggers: {com.example: INFO}\nappenders: [{name: remote, "
                + tcp(", maxSize: 2MiB")
                + "}]"));
    logNumbers(100, 200);
    collector.start();
    eventually(() -> assertNumbers(collector.text().lines(), 200));
    eventually(() -> assertAccounts("remote", 200, 0, 0));
  }

  @Test
  void filesOfAnotherFormOrVersionAreLeftAloneAndReported() throws Exception {
    Path other =
        Files.writeString(
            Files.createDirectories(dir.resolve("spool")).resolve("v2-stream-0.spool"), "later");
    startRemote(tcp(""));
    awaitStatus("v2-stream-0.spool");
    stop();
    assertThat(other).hasContent("later");
  }
}
