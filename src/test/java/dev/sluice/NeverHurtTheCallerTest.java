package dev.sluice;

import static dev.sluice.testing.Conditions.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.config.LoggingConfig;
import dev.sluice.spi.AppenderFactory;
import dev.sluice.spi.Decision;
import dev.sluice.spi.FilterFactory;
import dev.sluice.spi.KeyValue;
import dev.sluice.spi.LayoutFactory;
import dev.sluice.spi.LogEvent;
import dev.sluice.spi.Need;
import dev.sluice.testing.Conditions;
import dev.sluice.testing.Gate;
import dev.sluice.testing.LoggingFixture;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.slf4j.MDC;

class NeverHurtTheCallerTest extends LoggingFixture {
  private static Object withToString(Supplier<String> text) {
    return new Object() {
      @Override
      public String toString() {
        return text.get();
      }
    };
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void toStringRunsUnderNoLockOfOurs(boolean async) {
    startFile("async: " + async);
    ReentrantLock theirs = new ReentrantLock();
    theirs.lock();
    CompletableFuture<Void> other =
        Conditions.onThread(
            () ->
                log.info(
                    "{}",
                    withToString(
                        () -> {
                          theirs.lock();
                          return "second";
                        })));
    eventually(() -> assertThat(theirs.hasQueuedThreads()).isTrue());
    log.info("first");
    theirs.unlock();
    other.join();
    assertThat(output()).isEqualTo("first\nsecond\n");
  }

  @Test
  void nestedCallsComeOutIntactAndEndlessOnesAreCut() {
    startFile("");
    log.info(
        "outer {} end",
        withToString(
            () -> {
              log.info("inner {} {}", 1, "two");
              return "value";
            }));
    AtomicReference<Object> endless = new AtomicReference<>();
    endless.set(
        withToString(
            () -> {
              log.info("again {}", endless.get());
              return "x";
            }));
    log.info("again {}", endless.get());
    assertThat(output()).isEqualTo("inner 1 two\nouter value end\n" + "again x\n".repeat(8));
    awaitStatus("nest more than 8 deep");
  }

  @Test
  void failingUserCodeIsMarkedAndReportedOnce() {
    startFile("logFormat: '%m %kvp%n'");
    Supplier<Object> failing =
        () -> {
          throw new IllegalStateException();
        };
    for (int i = 0; i < 3; i++) {
      log.info(
          "{}",
          withToString(
              () -> {
                throw new AssertionError();
              }));
    }
    log.atInfo().addArgument(failing).addKeyValue("k", failing).log("{}");
    assertThat(output())
        .isEqualTo(
            "[FAILED toString()] \n".repeat(3) + "[FAILED supplier] k=\"[FAILED supplier]\"\n");
    assertThat(status)
        .filteredOn(entry -> entry.contains("toString() failed"))
        .hasSize(2)
        .last()
        .asString()
        .contains("repeated 2 times");
  }

  @Test
  void anErrorInALayoutOrAppenderFailsOnlyItsEvent() {
    List<String> seen = new ArrayList<>();
    LayoutFactory layout =
        context ->
            (event, out) -> {
              if (event.message().equals("1")) {
                throw new NoClassDefFoundError();
              }
              event.appendMessage(out);
            };
    startAppender(
        context ->
            batch ->
                batch.forEach(
                    index -> {
                      if (batch.text(index).equals("2")) {
                        throw new OutOfMemoryError();
                      }
                      seen.add(batch.text(index));
                    }),
        Map.of("layout", layout, "queueSize", 4));
    IntStream.range(0, 50).forEach(i -> log.info("{}", i));
    stop();
    assertThat(seen).hasSize(48).doesNotContain("1", "2");
    assertAccounts("test", 48, 0, 2);
  }

  @Test
  void aFailingFilterLosesNothing() {
    Gate gate = new Gate();
    FilterFactory failing =
        context ->
            event -> {
              throw new IllegalStateException();
            };
    FilterFactory picky =
        context -> event -> event.message().equals("no") ? Decision.DENY : Decision.NEUTRAL;
    startAppender(gate, Map.of("filterFactories", List.of(failing, picky)));
    log.info("yes");
    log.info("no");
    stop();
    assertThat(gate.lines).containsExactly("yes");
    assertAccounts("test", 1, 0, 0);
    awaitStatus("a filter failed");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void appendersThatLogWhileTheyWriteDoNotLoop(boolean async) {
    AppenderFactory chatty =
        context -> batch -> batch.forEach(index -> log.info("from " + context.name()));
    Gate quiet = new Gate();
    start(
        LoggingConfig.builder()
            .appender(appender("a", chatty, Map.of("async", async)))
            .appender(appender("b", chatty, Map.of("async", async)))
            .appender(appender("quiet", quiet, Map.of()))
            .build());
    log.info("event");
    eventually(() -> assertThat(quiet.lines).contains("event", "from a", "from b"));
    stop();
    assertThat(quiet.lines).hasSizeLessThanOrEqualTo(4);
    assertThat(count("a", "dropped.recursion")).isPositive();
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void anInterruptedThreadClosesNothing(boolean async) {
    startFile("async: " + async);
    Thread.currentThread().interrupt();
    log.info("interrupted");
    assertThat(Thread.interrupted()).isTrue();
    Conditions.onThread(() -> log.info("other")).join();
    assertThat(output()).isEqualTo("interrupted\nother\n");
  }

  @Test
  void anEventKeepsWhatItHadAtTheCall() {
    CompletableFuture<Void> resume = new CompletableFuture<>();
    List<LogEvent> events = new ArrayList<>();
    startAppender(
        context -> {
          context.require(Need.EVENT);
          return batch ->
              batch.forEach(
                  index -> {
                    resume.join();
                    events.add(batch.event(index));
                  });
        },
        Map.of());
    List<String> basket = new ArrayList<>(List.of("tea"));
    MDC.put("user", "u-1");
    log.atInfo().addKeyValue("basket", basket).log("basket {}", basket);
    MDC.remove("user");
    basket.add("milk");
    resume.complete(null);
    stop();
    assertThat(events.get(0).message()).isEqualTo("basket [tea]");
    assertThat(events.get(0).mdc()).isEqualTo(Map.of("user", "u-1"));
    assertThat(events.get(0).keyValues()).containsExactly(new KeyValue("basket", List.of("tea")));
    assertThat(events.get(0).callers()).isEmpty();
  }

  @Test
  void cyclesAndEndlessCausesGiveABoundedTrace() {
    class Endless extends Exception {
      @Override
      public Throwable getCause() {
        return new Endless();
      }
    }

    startFile("logFormat: '%m%n%ex{0}'");
    Exception one = new Exception("one");
    Exception two = new Exception("two", one);
    one.initCause(two);
    two.addSuppressed(one);
    log.error("cycle", one);
    log.error("endless", new Endless());
    Throwable deep = new Exception();
    for (int i = 0; i < 20_000; i++) {
      deep = new Exception("deep", deep);
    }
    log.error("deep", deep);

    List<String> lines = output().lines().toList();
    assertThat(lines)
        .filteredOn(line -> line.endsWith("[CIRCULAR REFERENCE: java.lang.Exception: one]"))
        .hasSize(2);
    assertThat(lines).filteredOn(line -> line.contains("[cut: more causes")).hasSize(2);
    assertThat(lines).hasSizeLessThan(150);
  }

  @Test
  void anExceptionIsReadOnceAndDefensively() {
    start("appenders: [" + file("out", "") + ", " + file("copy", "") + "]");
    AtomicInteger reads = new AtomicInteger();
    Exception hostile =
        new Exception(null, null, true, false) {
          @Override
          public String getMessage() {
            throw new IllegalStateException("read " + reads.incrementAndGet());
          }

          @Override
          public StackTraceElement[] getStackTrace() {
            return null;
          }
        };
    log.error("failed", hostile);
    assertThat(output())
        .isEqualTo("failed\n" + hostile.getClass().getName() + ": [FAILED getMessage()]\n")
        .isEqualTo(text("copy.log"));
    assertThat(reads).hasValue(1);
  }

  @Test
  void nothingInAMessageIsLookedUp() {
    startFile("");
    log.info("${sys:user.dir} %n {}", "${HOME} {} %d");
    assertThat(output()).isEqualTo("${sys:user.dir} %n ${HOME} {} %d\n");
  }
}
