package dev.sluice.appender.wrapper;

import static dev.sluice.testing.Conditions.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.config.LoggingConfig;
import dev.sluice.spi.AppenderFactory;
import dev.sluice.testing.Gate;
import dev.sluice.testing.LoggingFixture;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class FailoverTest extends LoggingFixture {
  private final Gate primary = new Gate();
  private final Gate fallback = new Gate();

  private void startWith(AppenderFactory first, Map<String, ?> options) {
    start(
        LoggingConfig.builder()
            .appender(
                Map.of(
                    "type",
                    "failover",
                    "retryInterval",
                    "30s",
                    "appenders",
                    List.of(
                        appender("primary", first, options),
                        appender("fallback", fallback, Map.of()))))
            .build());
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void whatThePrimaryLosesReachesTheFallbackUntilItIsTriedAgain(boolean async) {
    startWith(primary, Map.of("async", async));
    log.info("before");
    eventually(() -> assertThat(primary.events()).containsExactly("before"));
    primary.down = true;
    List<String> during = IntStream.range(0, 500).mapToObj(n -> "during " + n).toList();
    during.forEach(log::info);
    eventually(() -> assertThat(fallback.events()).containsExactlyInAnyOrderElementsOf(during));
    primary.down = false;
    log.info("too early");
    clock.advance(Duration.ofSeconds(31));
    log.info("after");
    stop();
    assertThat(primary.events()).containsExactly("before", "after");
    assertThat(fallback.events()).hasSize(501).contains("too early");
    assertAccounts("failover", 503, 0, 0);
    assertAccounts("fallback", 501, 0, 0);
    assertThat(count("primary", "accepted"))
        .isEqualTo(2 + count("primary", "failed") + count("primary", "dropped"));
  }

  @Test
  void aBatchThatFailsHalfWayIsNeitherLostNorDoubled() {
    List<String> taken = new CopyOnWriteArrayList<>();
    startWith(
        context ->
            batch ->
                batch.forEach(
                    index -> {
                      if (taken.size() == 100) {
                        throw new IOException("disk full");
                      }
                      taken.add(batch.text(index));
                    }),
        Map.of());
    IntStream.range(0, 1000).forEach(n -> log.info("{}", n));
    stop();
    assertThat(Stream.concat(taken.stream(), fallback.events().stream()))
        .hasSize(1000)
        .doesNotHaveDuplicates();
  }

  static Stream<Map<String, ?>> waysToDrop() {
    return Stream.of(
        Map.of("queueSize", 8, "neverBlock", true),
        Map.of("queueSize", 8, "discardingThreshold", 4),
        Map.of("queueSize", 8, "stallTimeout", "10ms"),
        Map.of("messageRate", "1 minute"));
  }

  @Test
  void whatIsStillQueuedAtTheCloseIsRescued() {
    Map<String, ?> failover =
        Map.of(
            "type",
            "failover",
            "appenders",
            List.of(
                appender("primary", primary.shut(), Map.of()),
                appender("fallback", fallback, Map.of())));
    start(LoggingConfig.builder().set("shutdownTimeout", "10ms").appender(failover).build());
    IntStream.range(0, 100).forEach(n -> log.info("{}", n));
    stop();
    primary.open();
    assertThat(fallback.events()).hasSize(100);
    assertAccounts("primary", 0, 100, 0);
  }

  @Test
  void whatHasNoRouteIsRescued() {
    start(
        "appenders: [{type: failover, appenders: [{type: routing, key: k, routes: {a: {type:"
            + " console}}}, "
            + file("out", "")
            + "]}]");
    log.info("no key");
    assertThat(output()).isEqualTo("no key\n");
  }

  @ParameterizedTest
  @MethodSource("waysToDrop")
  void everyKindOfDropIsRescued(Map<String, ?> options) {
    startWith(primary.shut(), options);
    IntStream.range(0, 100).forEach(n -> log.info("{}", n));
    primary.open();
    stop();
    assertThat(Stream.concat(primary.events().stream(), fallback.events().stream()))
        .hasSize(100)
        .doesNotHaveDuplicates();
  }

  @Test
  void mistakesAreRefused() {
    assertThat(
            report("appenders: [{type: failover, logFormat: '%m', appenders: [{type: console}]}]"))
        .contains("a primary and a fallback", "does nothing");
    assertThat(
            report(
                "namedAppenders: {a: {type: async, appenders: [b]}, b: {type: async, appenders:"
                    + " [a]}}\n"
                    + "appenders: [a]"))
        .contains("a -> b -> a");
  }
}
