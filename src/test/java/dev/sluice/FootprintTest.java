package dev.sluice;

import static dev.sluice.testing.Conditions.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.codahale.metrics.MetricRegistry;
import dev.sluice.config.LoggingConfig;
import dev.sluice.spi.Level;
import dev.sluice.spi.Utf8Buffer;
import dev.sluice.testing.ChildJvm;
import dev.sluice.testing.Conditions;
import dev.sluice.testing.Gate;
import dev.sluice.testing.LoggingFixture;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryType;
import java.lang.management.ThreadInfo;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;
import org.slf4j.MarkerFactory;

/** Allocation, memory and idleness. Nothing here is timed. */
class FootprintTest extends LoggingFixture {
  private static final com.sun.management.ThreadMXBean THREADS =
      (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
  private static final int EVENTS = 200_000;

  private final Long number = 123_456_789L;
  private final Object price = 19.95;
  private final Object id = UUID.fromString("c0ffee00-1d2e-4f3a-9b8c-7d6e5f4a3b2c");

  @ParameterizedTest
  @ValueSource(
      strings = {
        "logFormat: ",
        "logFormat: '%d{HH:mm:ss.SSS} %-10.10t %highlight(%-5p) %c{10} %X{user} %X %-40m %M%n',"
            + " includeCallerData: false",
        "async: false",
        "layout: json",
        "layout: {type: json, flattenMdc: true, timestampFormat: \"yyyy-MM-dd'T'HH:mm:ss.SSSX\"}"
      })
  void nothingIsAllocatedForAnEventInSteadyState(String options) {
    assertNothingIsAllocated("", options);
  }

  @Test
  void masksAllocateNothingForAnEventWithoutASecret() {
    assertNothingIsAllocated(
        "masks: [{keys: [password]}, {regex: 'tok_\\w+'}, cards, emails, jwt, urlCredentials]\n",
        "layout: json");
  }

  private void assertNothingIsAllocated(String otherKeys, String options) {
    // A queue that holds the whole run, so that the count leaves out the waits of a full one.
    sluice =
        Sluice.start(
            config(
                otherKeys
                    + "appenders: ["
                    + file("out", "name: lean, queueSize: 1000000, " + options)
                    + "]"),
            metrics);
    MDC.put("user", "u-1");
    Logger other = LoggerFactory.getLogger("com.example.Other");
    Runnable calls =
        () -> {
          for (int i = 0; i < EVENTS / 4; i++) {
            log.info("no arguments");
            log.info("one \"{}\"", "é世");
            log.warn("two {} {}", number, i % 2 == 0 ? price : id);
            other.error("another {} {}", Boolean.TRUE, Level.INFO.name());
          }
        };
    calls.run();
    // The steady state begins when the queue has grown to what this load needs.
    double bytesPerEvent = Double.MAX_VALUE;
    for (int runs = 2; runs < 12 && bytesPerEvent >= 1; runs++) {
      long total = (long) runs * EVENTS;
      long before = allocated();
      calls.run();
      eventually(() -> assertThat(count("lean", "written")).isEqualTo(total));
      bytesPerEvent = (allocated() - before) / (double) EVENTS;
    }
    assertThat(bytesPerEvent).as("bytes per event").isLessThan(1);
  }

  private static long allocated() {
    long writer =
        writer("lean")
            .map(thread -> THREADS.getThreadAllocatedBytes(thread.getThreadId()))
            .orElse(0L);
    return THREADS.getCurrentThreadAllocatedBytes() + writer;
  }

  private static Optional<ThreadInfo> writer(String appender) {
    return Arrays.stream(THREADS.getThreadInfo(THREADS.getAllThreadIds()))
        .filter(
            thread ->
                thread != null && thread.getThreadName().equals("sluice-appender-" + appender))
        .findFirst();
  }

  @Test
  void anIdleWriterWaitsWithoutATimeLimit() {
    startFile("name: idle");
    log.info("one");
    eventually(
        () ->
            assertThat(writer("idle").orElseThrow().getThreadState())
                .isEqualTo(Thread.State.WAITING));
  }

  @Test
  void memoryStaysInBounds() throws Exception {
    List<Long> mebibytes =
        ChildJvm.start(dir, Heap.class, "-XX:MarkSweepDeadRatio=0")
            .succeed()
            .stdout()
            .lines()
            .map(line -> Long.parseLong(line) >> 20)
            .toList();
    assertThat(mebibytes.get(0)).as("a default appender, full").isBetween(2L, 7L);
    assertThat(mebibytes.get(1)).as("what a huge event leaves behind").isLessThan(1);
    assertThat(mebibytes.get(2)).as("10,000 configured loggers").isLessThan(16);
    assertThat(mebibytes.get(3)).as("100,000 logger names").isLessThan(24);
  }

  @Test
  void cachedTextsNeverGoStale() {
    start(
        "level: ALL\nappenders: ["
            + file("out", "logFormat: '%t %p %c %X{k} %X %marker|%m%n'")
            + "]");
    Random random = new Random(5);
    StringBuilder expected = new StringBuilder();
    Conditions.onThread(
            () -> {
              String[] parts = {"t", "INFO", "c", ""};
              for (int i = 0; i < 60_000; i++) {
                // One thing changes now and then, among more loggers and formats than any cache
                // holds.
                switch (random.nextInt(10)) {
                  case 0 -> parts[0] = "t" + random.nextInt(3);
                  case 1 -> parts[1] = random.nextBoolean() ? "WARN" : "INFO";
                  case 2, 3 -> parts[2] = "c" + random.nextInt(5000);
                  case 4 -> MDC.put("k", parts[3] = "v" + random.nextInt(3));
                  default -> Thread.onSpinWait();
                }
                Thread.currentThread().setName(parts[0]);
                String marker = random.nextInt(20) == 0 ? "M" : "";
                int format = random.nextInt(10_000);
                LoggerFactory.getLogger(parts[2])
                    .atLevel(org.slf4j.event.Level.valueOf(parts[1]))
                    .addMarker(marker.isEmpty() ? null : MarkerFactory.getMarker(marker))
                    .log(format + " {}", i);
                expected.append(
                    String.join(" ", parts)
                        + (parts[3].isEmpty() ? "  " : " k=" + parts[3] + " ")
                        + marker
                        + "|"
                        + format
                        + " "
                        + i
                        + "\n");
              }
            })
        .join();
    assertThat(output()).isEqualTo(expected.toString());
  }

  @Test
  void numbersOfEveryLengthAreWrittenRight() {
    LongStream.iterate(1, power -> power * 10)
        .limit(19)
        .flatMap(power -> LongStream.of(power - 1, power, -power, Long.MAX_VALUE / power))
        .forEach(
            value -> assertThat(new Utf8Buffer().append(value)).hasToString(Long.toString(value)));
  }

  /** Prints how much the live heap grows by at each step. */
  static final class Heap {
    private static long last;

    private Heap() {}

    public static void main(String[] args) {
      Gate gate = new Gate();
      Sluice sluice =
          Sluice.start(
              LoggingConfig.builder()
                  .appender(appender("warm", gate, Map.of("async", false)))
                  .build(),
              new MetricRegistry());
      Logger log = LoggerFactory.getLogger("app");
      log.info("warm");
      growth();
      sluice.reload(
          LoggingConfig.builder()
              .appender(appender("full", gate.shut(), Map.of("stallTimeout", "10ms")))
              .build());
      for (int size : new int[] {100_000, 200_000}) {
        IntStream.range(0, 50).forEach(i -> log.info("x".repeat(size)));
      }
      System.out.println(growth());
      gate.open();
      sluice.reload(
          LoggingConfig.builder()
              .appender(appender("sink", context -> batch -> {}, Map.of("async", false)))
              .build());
      growth();
      log.info("{}", "x".repeat(50 << 20));
      System.out.println(growth());
      sluice.reload(
          LoggingConfig.parse(
              IntStream.range(0, 10_000)
                  .mapToObj(i -> "p" + i + ".q: WARN")
                  .collect(Collectors.joining(",\n ", "logging: {loggers: {", "}}"))));
      System.out.println(growth());
      IntStream.range(0, 100_000)
          .forEach(i -> LoggerFactory.getLogger("p" + i % 10_000 + ".q.Class" + i).info("off"));
      System.out.println(growth());
    }

    private static long growth() {
      System.gc();
      long before = last;
      last =
          ManagementFactory.getMemoryPoolMXBeans().stream()
              .filter(pool -> pool.getType() == MemoryType.HEAP)
              .mapToLong(pool -> pool.getCollectionUsage().getUsed())
              .sum();
      return last - before;
    }
  }
}
