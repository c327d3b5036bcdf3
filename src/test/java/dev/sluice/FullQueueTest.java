package dev.sluice;

import static dev.sluice.testing.Conditions.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.config.LoggingConfig;
import dev.sluice.testing.Conditions;
import dev.sluice.testing.Gate;
import dev.sluice.testing.LoggingFixture;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FullQueueTest extends LoggingFixture {
  private final Gate gate = new Gate();

  @AfterEach
  @Override
  protected void stop() {
    gate.open();
    super.stop();
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "queueSize: 16", "async: false"})
  void aMillionEventsOfEightThreadsAllArriveInOrder(String options) {
    startFile(options);
    int each = options.isEmpty() ? 125_000 : 10_000;
    Conditions.inParallel(
        8, thread -> IntStream.range(0, each).forEach(i -> log.info("{} {}", thread, i)));
    Conditions.assertNumbered(output().lines(), 8, each);
    assertAccounts("file", 8L * each, 0, 0);
  }

  @Test
  void neverBlockDropsAndTheAccountsMatchTheFile() {
    startFile("neverBlock: true, queueSize: 16");
    Conditions.inParallel(
        8, thread -> IntStream.range(0, 25_000).forEach(i -> log.info("event {}", i)));
    List<String> lines = output().lines().toList();
    long written = lines.stream().filter(line -> line.startsWith("event ")).count();
    long announced =
        lines.stream()
            .filter(line -> line.startsWith("Sluice dropped "))
            .mapToLong(line -> Long.parseLong(line.split(" ")[2]))
            .sum();

    assertAccounts("file", written, 200_000 - written, 0);
    assertThat(announced)
        .isPositive()
        .isEqualTo(count("file", "dropped.full"))
        .isEqualTo(200_000 - written);
    assertThat(count("file", "blocked")).isZero();
    assertThat(gauge("file", "queue.capacity")).isEqualTo(16);
  }

  @Test
  void aStalledAppenderDropsUntilItRecoversWhileOthersGoOn() {
    Gate other = new Gate();
    start(
        LoggingConfig.builder()
            .appender(
                appender("test", gate.shut(), Map.of("queueSize", 4, "stallTimeout", "100ms")))
            .appender(appender("other", other, Map.of()))
            .build());
    IntStream.range(0, 100).forEach(i -> log.info("{}", i));
    assertThat(gauge("test", "queue.depth")).isEqualTo(4);
    assertThat(count("test", "dropped.stalled")).isEqualTo(96);
    assertThat(count("test", "blocked")).isEqualTo(1);
    awaitStatus("appender test: stalled");
    eventually(() -> assertThat(other.lines).hasSize(100));

    gate.open();
    eventually(
        () ->
            assertThat(gate.lines)
                .contains(
                    "Sluice dropped 96 events for appender test: 96 because the destination made no"
                        + " progress"));
    eventually(() -> assertThat(gauge("test", "queue.depth")).isZero());
    IntStream.range(0, 100).forEach(i -> log.info("{}", i));
    stop();
    assertAccounts("test", 104, 96, 0);
  }

  @Test
  void aDestinationThatIsDownKeepsItsQueueAndDropsTheRest() {
    gate.down = true;
    startAppender(gate, Map.of("queueSize", 4, "stallTimeout", "1h"));
    IntStream.range(0, 10).forEach(i -> log.info("{}", i));
    assertThat(count("test", "dropped.down")).isEqualTo(6);
    gate.down = false;
    eventually(() -> assertThat(gate.events()).containsExactly("0", "1", "2", "3"));
    awaitStatus("is writing again");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void withThresholdZeroCallersWaitEvenForADestinationThatIsDown(boolean async) {
    gate.down = true;
    startAppender(gate, Map.of("queueSize", 4, "discardingThreshold", 0, "async", async));
    CompletableFuture<Void> caller =
        Conditions.onThread(() -> IntStream.range(0, 10).forEach(i -> log.info("0 {}", i)));
    awaitStatus("is down");
    assertThat(caller).isNotDone();
    gate.down = false;
    caller.join();
    stop();
    Conditions.assertNumbered(gate.lines.stream(), 1, 10);
    assertAccounts("test", 10, 0, 0);
  }

  @Test
  void discardingThresholdDropsInfoAndKeepsWarnings() {
    startAppender(gate.shut(), Map.of("queueSize", 10, "discardingThreshold", 4));
    IntStream.range(0, 10).forEach(i -> log.info("{}", i));
    log.warn("warning");
    stop();
    assertThat(gate.events()).containsExactly("0", "1", "2", "3", "4", "5", "6", "warning");
    assertThat(count("test", "dropped.discarded")).isEqualTo(3);
  }

  @Test
  void theQueueIsBoundedInBytesToo() {
    startAppender(gate.shut(), Map.of("neverBlock", true));
    for (int size : new int[] {100_000, 900_000}) {
      IntStream.range(0, 100).forEach(i -> log.info("x".repeat(size)));
    }
    stop();
    assertThat(gate.events().stream().mapToInt(String::length).sum()).isBetween(2 << 20, 3 << 20);
    assertAccounts("test", gate.events().size(), 200 - gate.events().size(), 0);
  }

  @Test
  void messageRateDropsAndSaysSo() {
    startFile("messageRate: 1 minute");
    IntStream.range(0, 5).forEach(i -> log.info("{}", i));
    assertThat(output().lines())
        .containsExactlyInAnyOrder(
            "0",
            "Sluice dropped 4 events for appender file: 4 because they came faster than"
                + " messageRate");
    assertThat(count("file", "dropped.rate")).isEqualTo(4);
  }

  @Test
  void aWaitingCallerKeepsItsInterruptAndItsEvent() {
    startAppender(gate.shut(), Map.of("queueSize", 1, "stallTimeout", "never"));
    AtomicReference<Thread> thread = new AtomicReference<>();
    CompletableFuture<Void> caller =
        Conditions.onThread(
            () -> {
              log.info("one");
              thread.set(Thread.currentThread());
              Thread.currentThread().interrupt();
              log.info("two");
              assertThat(Thread.currentThread().isInterrupted()).isTrue();
            });
    eventually(
        () ->
            assertThat(thread.get())
                .isNotNull()
                .returns(Thread.State.TIMED_WAITING, Thread::getState));
    gate.open();
    caller.join();
    stop();
    assertThat(gate.lines).containsExactly("one", "two");
  }

  @Test
  void whatCannotDrainInTimeIsCountedOnce() {
    start(
        LoggingConfig.builder()
            .set("shutdownTimeout", "50ms")
            .appender(appender("test", gate.shut(), Map.of()))
            .build());
    IntStream.range(0, 5).forEach(i -> log.info("{}", i));
    sluice.close();
    assertThat(count("test", "dropped.shutdown")).isEqualTo(5);
    awaitStatus("5 events unwritten");
    gate.open();
    eventually(() -> assertThat(gate.closes).hasValue(1));
    assertAccounts("test", 0, 5, 0);
  }

  @Test
  void anEventArrivesWithoutACloseEvenAfterTheWriterHasGoneToSleep() {
    startFile("name: sleeper");
    eventually(
        () ->
            assertThat(Thread.getAllStackTraces().keySet())
                .anyMatch(
                    thread ->
                        thread.getName().equals("sluice-appender-sleeper")
                            && thread.getState() == Thread.State.WAITING));
    log.info("wake up");
    eventually(() -> assertThat(text("out.log")).isEqualTo("wake up\n"));
  }
}
