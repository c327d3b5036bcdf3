package dev.sluice.appender.wrapper;

import static dev.sluice.testing.Conditions.assertNumbered;
import static dev.sluice.testing.Conditions.inParallel;
import static dev.sluice.testing.Conditions.onThread;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.config.LoggingConfig;
import dev.sluice.testing.LoggingFixture;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.slf4j.MDC;

class WrappersTest extends LoggingFixture {
  @Test
  void aRecorderWritesOnlyTheHistoryOfTheRequestThatFails() {
    start(
        "level: DEBUG\nappenders: [{type: recorder, key: requestId, size: 2, appenders: ["
            + file("out", "")
            + "]}]");
    for (int step = 1; step <= 3; step++) {
      for (String request : List.of("good", "bad")) {
        MDC.put("requestId", request);
        log.debug("{} {}", request, step);
      }
    }
    log.info("passes");
    assertThat(gauge("recorder", "queue.depth")).isEqualTo(4);
    log.error("fails");
    log.error("fails again");
    assertThat(output().lines())
        .containsExactly("passes", "bad 2", "bad 3", "fails", "fails again");
    assertAccounts("recorder", 5, 4, 0);
    assertThat(count("recorder", "dropped.unneeded")).isEqualTo(4);
  }

  @Test
  void aRecordersMemoryIsBoundedOverAllRequests() {
    start(
        "level: DEBUG\nappenders: [{type: recorder, key: id, maxMemory: 100KiB, appenders: ["
            + file("out", "")
            + "]}]");
    for (int request = 0; request < 5000; request++) {
      MDC.put("id", "r" + request);
      log.debug("x".repeat(1000));
    }
    assertThat(gauge("recorder", "queue.depth")).isBetween(10, 100);
    log.error("fails");
    assertThat(output().lines()).hasSize(2);
    assertAccounts("recorder", 2, 4999, 0);
  }

  @Test
  void aRewriteIsSeenOnlyBehindIt() {
    String format = "logFormat: '%p %m {%X} %kvp%n'";
    start(
        """
        appenders:
          - type: rewrite
            fields: {source: "%%logger{0}", order: "no. %%X{id}"}
            remove: [id]
            message: "[eu] %%m"
            levels: [{logger: com.example, from: ERROR, to: WARN}]
            appenders: [%s]
          - %s
        """
            .formatted(file("out", format), file("plain", format)));
    MDC.put("id", "7");
    log.atError().addKeyValue("order", 1).log("late");
    assertThat(output()).isEqualTo("WARN [eu] late {source=OrderService} order=\"no. 7\"\n");
    assertThat(text("plain.log")).isEqualTo("ERROR late {id=7} order=\"1\"\n");
    assertAccounts("rewrite", 1, 0, 0);
  }

  @Test
  void oneQueueFeedsSeveralAppendersWithCallTimeValues() {
    start(
        "appenders: [{type: async, appenders: ["
            + file("a", "name: a")
            + ", "
            + file("b", "name: b, threshold: WARN, logFormat: '%t %M %X{k}%n'")
            + "]}]");
    inParallel(4, thread -> IntStream.range(0, 5000).forEach(n -> log.info("{} {}", thread, n)));
    MDC.put("k", "v");
    log.warn("4 0");
    MDC.clear();
    stop();
    assertNumbered(lines("a.log").stream().limit(20_000), 4, 5000);
    assertThat(lines("b.log"))
        .containsExactly(
            Thread.currentThread().getName()
                + " oneQueueFeedsSeveralAppendersWithCallTimeValues v");
    assertAccounts("async", 20_001, 0, 0);
    assertAccounts("a", 20_001, 0, 0);
    assertThat(gauge("a", "queue.capacity")).isZero();
  }

  @Test
  void reloadsUnderLoadLoseNothingBehindAWrapper() {
    IntFunction<LoggingConfig> version =
        n ->
            config(
                "appenders: [{type: async, queueSize: %d, appenders: [{type: rewrite, appenders: [%s]}]}]"
                    .formatted(100 + n / 2, file("out", "bufferSize: " + (8 + n / 3) + "KiB")));
    start(version.apply(0));
    CompletableFuture<Void> load =
        onThread(
            () ->
                inParallel(
                    2,
                    thread ->
                        IntStream.range(0, 30_000).forEach(n -> log.info("{} {}", thread, n))));
    IntStream.range(1, 12).mapToObj(version).forEach(sluice::reload);
    load.join();
    assertThat(Set.copyOf(output().lines().toList())).hasSize(60_000);
    assertAccounts("file", 60_000, 0, 0);
  }
}
