package dev.sluice;

import static dev.sluice.testing.Conditions.eventually;
import static dev.sluice.testing.Conditions.onThread;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.testing.LoggingFixture;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class LogTest extends LoggingFixture {
  private static final class Quiet {
    static void speak() {
      Log.info("quiet");
    }
  }

  @Test
  void messagesAreFormatted() {
    startFile("");
    Log.info("{} of {0.00}", "a", 1.5);
    Log.info("{0#no files|1#one file|1<{} files}", 3);
    Log.info(List.of(1));
    Log.info(() -> "lazy");
    Log.info("{} and {}", () -> 1, () -> 2);
    Log.info("{\"json\": {}}", 1);
    assertThat(output().lines())
        .containsExactly(
            "a of " + new java.text.DecimalFormat("0.00").format(1.5),
            "3 files",
            "[1]",
            "lazy",
            "1 and 2",
            "{\"json\": 1}");
  }

  @Test
  void aTextAloneIsNoFormat() {
    startFile("");
    Log.info("{} \\{} {0.00}");
    Log.info((String) null);
    List.of("by reference").forEach(Log::info);
    assertThat(output().lines()).containsExactly("{} \\{} {0.00}", "null", "by reference");
  }

  @Test
  void callsWhoseOverloadIsEasilyChangedKeepTheirMeaning() {
    startFile("logFormat: '%m|%ex{0}%n'");
    Supplier<String> text = () -> "text";
    Supplier<Integer> number = () -> 1;
    Log.info("{}", (Object) null);
    Log.info(inferred("{} inferred"), 1);
    Log.info(new IOException("a"), text.get().isEmpty() ? text : number);
    assertThat(output().lines().filter(line -> !line.isEmpty()))
        .containsExactly("null|", "1 inferred|", "1|java.io.IOException: a");
  }

  @SuppressWarnings("unchecked")
  private static <T> T inferred(Object value) {
    return (T) value;
  }

  @Test
  void aNullTagIsNoTag() {
    startFile("logFormat: '[%marker] %m%n'");
    Log.tag(null).info("bare");
    Log.tag("SQL").tag(null).info("tagged");
    assertThat(output()).isEqualTo("[] bare\n[SQL] tagged\n");
  }

  @Test
  void theCallerTheTagAndTheExceptionArrive() {
    startFile("logFormat: '%p %c %M %marker %m %ex{0}'");
    Log.tag("SQL").error(new IOException("refused"), "row {}", 7);
    assertThat(output())
        .isEqualTo(
            "ERROR dev.sluice.LogTest theCallerTheTagAndTheExceptionArrive SQL row 7"
                + " java.io.IOException: refused\n");
  }

  @Test
  void levelsApplyPerClassAndADisabledSupplierIsNotAsked() {
    start(
        "level: WARN\n"
            + "loggers: {dev.sluice: INFO, dev.sluice.LogTest$Quiet: ERROR, other: TRACE}\n"
            + "appenders: ["
            + file("out", "")
            + "]");
    AtomicInteger asked = new AtomicInteger();
    Quiet.speak();
    Log.info("heard");
    Log.debug(asked::incrementAndGet);
    assertThat(output()).isEqualTo("heard\n");
    assertThat(asked).hasValue(0);
  }

  @Test
  void aCompiledLoopFollowsAReload() {
    String appenders = "\nappenders: [" + file("out", "filterFactories: [duplicate]") + "]";
    start("level: INFO" + appenders);
    AtomicBoolean heard = new AtomicBoolean();
    AtomicLong calls = new AtomicLong();
    CompletableFuture<Void> loop =
        onThread(
            () -> {
              while (!heard.get()) {
                Log.debug(() -> heard.getAndSet(true));
                calls.lazySet(calls.get() + 1);
              }
            });
    eventually(() -> assertThat(calls).hasValueGreaterThan(5_000_000));
    sluice.reload(config("level: DEBUG" + appenders));
    eventually(() -> assertThat(loop).isCompleted());
    assertThat(output()).isEqualTo("false\n");
  }

  @Test
  void aContextIsScopedAndCarriedToTasks() throws Exception {
    startFile("logFormat: '%m [%X{request}]%n'");
    ExecutorService pool = Executors.newSingleThreadExecutor();
    try (LogContext outer = LogContext.with("request", 1)) {
      try (LogContext inner = LogContext.with("request", 2)) {
        LogContext.carrying(pool).submit(() -> Log.info("pooled")).get();
      }
      onThread(LogContext.carry(() -> log.info("child"))).join();
      pool.submit(() -> Log.info("left behind")).get();
    } finally {
      pool.shutdown();
    }
    Log.info("after");
    assertThat(output().lines())
        .containsExactly("pooled [2]", "child [1]", "left behind []", "after []");
  }
}
