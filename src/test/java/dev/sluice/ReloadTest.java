package dev.sluice;

import static dev.sluice.testing.Conditions.assertNumbered;
import static dev.sluice.testing.Conditions.eventually;
import static dev.sluice.testing.Conditions.inParallel;
import static dev.sluice.testing.Conditions.onThread;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.config.LoggingConfig;
import dev.sluice.spi.Appender;
import dev.sluice.spi.AppenderFactory;
import dev.sluice.spi.BuildContext;
import dev.sluice.spi.CheckContext;
import dev.sluice.spi.Checkable;
import dev.sluice.testing.Gate;
import dev.sluice.testing.LoggingFixture;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.slf4j.MDC;

/** Reloads that meet calls in progress, full queues and destinations that hang or are down. */
class ReloadTest extends LoggingFixture {
  private final Gate gate = new Gate();
  private final Gate other = new Gate();

  @AfterEach
  @Override
  protected void stop() {
    gate.open();
    other.open();
    super.stop();
  }

  @SafeVarargs
  private static LoggingConfig of(Map<String, ?>... appenders) {
    var builder = LoggingConfig.builder().set("shutdownTimeout", "1h");
    for (Map<String, ?> appender : appenders) {
      builder = builder.appender(appender);
    }
    return builder.build();
  }

  private static Map<String, Object> wrapper(String type, Object... behind) {
    return Map.of("type", type, "appenders", List.of(behind));
  }

  private void logNumbers(int from, int to) {
    IntStream.range(from, to).forEach(n -> log.info("0 {}", n));
  }

  private void flush() {
    assertThat(sluice.flush(Duration.ofMinutes(1))).isTrue();
  }

  @Test
  void aFileGetsEachEventOnceAndInOrderWhateverItsNameOrWrappers() {
    String main = file("main", "");
    String routed =
        "{type: routing, key: to, template: "
            + file("%route", "").replace("DIR/%route.log", "'DIR/%route.log'")
            + "}";
    List<LoggingConfig> shapes =
        Stream.of(
                file("debug", "") + ", " + main,
                main,
                "{type: async, appenders: [" + main + "]}",
                file("main", "async: false"),
                "{type: async, queueSize: 50, appenders: ["
                    + main
                    + ", "
                    + file("debug", "")
                    + "]}",
                "{type: async, appenders: [{type: rewrite, appenders: ["
                    + file("main", "")
                    + "]}]}",
                routed,
                "{type: async, appenders: [" + routed + "]}")
            .map(appenders -> config("appenders: [" + appenders + "]"))
            .toList();
    start(shapes.get(0));
    CompletableFuture<Void> load =
        onThread(
            () ->
                inParallel(
                    3,
                    thread -> {
                      MDC.put("to", "main");
                      IntStream.range(0, 50_000).forEach(n -> log.info("{} {}", thread, n));
                    }));
    Random random = new Random(1);
    for (int reloads = 0; !load.isDone() || reloads < 20; reloads++) {
      sluice.reload(shapes.get(random.nextInt(shapes.size())));
    }
    stop();
    assertNumbered(lines("main.log").stream(), 3, 50_000);
  }

  @Test
  void aDestinationThatIsDownKeepsItsQueueForTheNewWriter() {
    gate.down = true;
    start(of(appender("before", gate.at("collector"), Map.of())));
    logNumbers(0, 100);
    sluice.reload(of(appender("after", other.at("collector"), Map.of())));
    logNumbers(100, 200);
    flush();
    assertNumbered(other.lines.stream(), 1, 200);
    assertThat(gate.closes).hasValue(1);
    assertAccounts("before", 100, 0, 0);
    assertAccounts("after", 100, 0, 0);
  }

  @Test
  void theNewWriterWaitsForTheOldAndOthersDoNot() {
    start(
        of(
            appender("hung", gate.shut().at("a"), Map.of()),
            appender("fine", other.at("b"), Map.of())));
    logNumbers(0, 10);
    sluice.reload(
        of(
            appender("hung", gate.at("a"), Map.of("logFormat", "new %m")),
            appender("fine", other.at("b"), Map.of("queueSize", 2))));
    logNumbers(10, 100);
    eventually(() -> assertNumbered(List.copyOf(other.lines).stream(), 1, 100));
    assertThat(gate.closes).hasValue(0);
    gate.open();
    flush();
    assertThat(gate.lines.subList(9, 11)).containsExactly("0 9", "new 0 10");
    assertAccounts("hung", 100, 0, 0);
  }

  @Test
  void anAppenderThatDeclaresNoDestinationIsReplacedEvenIfItHangs() {
    start(
        LoggingConfig.builder()
            .set("shutdownTimeout", "10ms")
            .appender(appender("test", gate.shut(), Map.of()))
            .build());
    log.info("stuck");
    sluice.reload(of(appender("test", other, Map.of())));
    log.info("next");
    flush();
    assertThat(other.events()).containsExactly("next");
    assertAccounts("test", 1, 1, 0);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aCallInProgressEndsInTheOldGraphAndItsNestedCallsGoByTheNew(boolean async) {
    start(of(wrapper("rewrite", appender("old", gate.at("old"), Map.of("async", async)))));
    CompletableFuture<Void> inside = new CompletableFuture<>();
    CompletableFuture<Void> reloaded = new CompletableFuture<>();
    Object lazy =
        new Object() {
          @Override
          public String toString() {
            inside.complete(null);
            reloaded.join();
            log.info("inner");
            return "outer";
          }
        };
    CompletableFuture<Void> call = onThread(() -> log.info("{}", lazy));
    inside.join();
    sluice.reload(of(wrapper("rewrite", appender("new", other.at("new"), Map.of("async", async)))));
    assertThat(gate.closes).hasValue(0);
    reloaded.complete(null);
    call.join();
    eventually(() -> assertThat(gate.closes).hasValue(1));
    flush();
    assertThat(gate.lines).containsExactly("outer");
    assertThat(other.lines).containsExactly("inner");
  }

  @ParameterizedTest
  @ValueSource(strings = {"fallback", "elsewhere"})
  void whatIsLostAfterAReloadStillReachesTheFallback(String newFallback) {
    Function<String, LoggingConfig> failover =
        address ->
            of(
                wrapper(
                    "failover",
                    appender("primary", gate.at("primary"), Map.of()),
                    appender("second", other.at(address), Map.of("queueSize", address.length()))));
    gate.shut();
    start(failover.apply("fallback"));
    logNumbers(0, 100);
    sluice.reload(failover.apply(newFallback));
    sluice.reload(of(appender("primary", gate.at("primary"), Map.of())));
    gate.down = true;
    gate.open();
    flush();
    assertNumbered(other.lines.stream(), 1, 100);
  }

  @Test
  void aChangedInputFileMakesAnAppenderAnew() throws IOException {
    record Reader(Path file, Gate gate) implements AppenderFactory, Checkable {
      @Override
      public void check(CheckContext context) {
        context.readsFile(file);
      }

      @Override
      public Appender build(BuildContext context) {
        return gate.build(context);
      }
    }
    Path certificate = Files.writeString(dir.resolve("client.pem"), "first");
    LoggingConfig config = of(appender("test", new Reader(certificate, gate), Map.of()));
    start(config);
    sluice.reload(config);
    assertThat(gate.closes).hasValue(0);
    Files.writeString(certificate, "renewed");
    sluice.reload(config);
    eventually(() -> assertThat(gate.closes).hasValue(1));
  }

  @Test
  void aBatchThatASpoolHasUnderWayIsNotSentAgain() {
    Map<String, ?> spool = Map.of("directory", dir.resolve("spool"));
    start(of(appender("before", gate.shut().at("a"), Map.of("spool", spool))));
    logNumbers(0, 100);
    eventually(() -> assertThat(gauge("before", "queue.depth")).isZero());
    sluice.reload(of(appender("after", gate.at("a"), Map.of("spool", spool, "queueSize", 2))));
    logNumbers(100, 200);
    gate.open();
    flush();
    assertNumbered(gate.lines.stream(), 1, 200);
    assertAccounts("before", 100, 0, 0);
    assertAccounts("after", 100, 0, 0);
  }

  @Test
  void aRouteKeepsItsQueueWhenItsTemplateChanges() {
    Function<Gate, LoggingConfig> routing =
        to ->
            of(
                Map.of(
                    "type",
                    "routing",
                    "key",
                    "k",
                    "template",
                    Map.of("type", to.at("a"), "logFormat", "%m")));
    gate.down = true;
    start(routing.apply(gate));
    MDC.put("k", "tenant");
    logNumbers(0, 100);
    eventually(
        () -> assertThat(sluice.troubles()).containsExactly("appender routing-routes is down"));
    sluice.reload(routing.apply(other));
    flush();
    assertNumbered(other.lines.stream(), 1, 100);
    assertAccounts("routing-routes", 100, 0, 0);
  }
}
