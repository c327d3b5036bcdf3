package dev.sluice.appender.wrapper;

import static dev.sluice.testing.Conditions.assertNumbered;
import static dev.sluice.testing.Conditions.eventually;
import static dev.sluice.testing.Conditions.inParallel;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.testing.LoggingFixture;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.slf4j.MDC;
import org.slf4j.MarkerFactory;

class RoutingTest extends LoggingFixture {
  private static final String TEMPLATE =
      "template: {type: file, currentLogFilename: 'DIR/t/%route.log', archive: false, logFormat:"
          + " '%route %m%n'}";

  private void logAs(String tenant, String message) {
    MDC.put("tenant", tenant);
    log.info(message);
  }

  @Test
  void aValueGoesToItsRouteOrATemplateOrTheRest() {
    start(
        "appenders: [{type: routing, key: tenant, maxRoutes: 2, routes: {vip: %s}, %s, appenders: [%s]}]"
            .formatted(file("vip", ""), TEMPLATE, file("rest", "")));
    log.info("nobody");
    List.of("vip", "a", "b", "a", "c").forEach(tenant -> logAs(tenant, "for " + tenant));
    stop();
    assertThat(lines("vip.log")).containsExactly("for vip");
    assertThat(lines("t/a.log")).containsExactly("a for a", "a for a");
    assertThat(lines("rest.log")).containsExactly("nobody", "for c");
    assertAccounts("routing", 6, 0, 0);
    assertAccounts("routing-routes", 3, 0, 0);
  }

  @Test
  void aValueCannotLeaveItsFolderOrChangeTheConfig() throws IOException {
    start("appenders: [{type: routing, key: tenant, " + TEMPLATE + "}]");
    List<String> values =
        List.of(
            "../up",
            "..",
            "/abs",
            "a/b",
            "a\\b",
            "a_b",
            "${HOME}",
            "%d{",
            "x', append: 'false",
            "\0",
            "é",
            "x".repeat(5000));
    values.forEach(value -> logAs(value, "m"));
    stop();
    try (Stream<Path> all = Files.walk(dir)) {
      assertThat(all.filter(Files::isRegularFile))
          .hasSameSizeAs(values)
          .allSatisfy(
              file -> {
                assertThat(file).hasParentRaw(dir.resolve("t"));
                assertThat(file).content().matches("[\\w-]+ m\n");
              });
    }
  }

  @Test
  void anIdleRouteMakesRoomAndReopens() {
    start(
        "appenders: [{type: routing, key: tenant, maxRoutes: 1, idleTimeout: 1m, "
            + TEMPLATE
            + "}]");
    logAs("a", "1");
    logAs("b", "no room");
    assertThat(count("routing", "dropped.unrouted")).isOne();
    for (String tenant : List.of("b", "a")) {
      clock.advance(Duration.ofMinutes(2));
      long written = count("routing", "written");
      eventually(
          () -> {
            logAs(tenant, "2");
            assertThat(count("routing", "written")).isGreaterThan(written);
          });
    }
    stop();
    assertThat(lines("t/a.log")).containsExactly("a 1", "a 2");
    assertThat(lines("t/b.log")).containsExactly("b 2");
  }

  @Test
  void manyThreadsOpenRoutesAtOnce() {
    start("appenders: [{type: routing, key: tenant, " + TEMPLATE.replace("%route %m", "%m") + "}]");
    inParallel(
        4,
        thread ->
            IntStream.range(0, 5000).forEach(n -> logAs("t" + n % 10, thread + " " + n / 10)));
    stop();
    IntStream.range(0, 10).forEach(n -> assertNumbered(lines("t/t" + n + ".log").stream(), 4, 500));
  }

  @Test
  void markersAndLoggersRouteToo() {
    start(
        """
        appenders:
          - {type: routing, by: marker, routes: {AUDIT: %s}, appenders: [{type: routing, by: logger, routes: {com.example: %s}}]}
        """
            .formatted(file("audit", ""), file("shop", "")));
    log.info(MarkerFactory.getMarker("AUDIT"), "1");
    log.info("2");
    stop();
    assertThat(lines("audit.log")).containsExactly("1");
    assertThat(lines("shop.log")).containsExactly("2");
  }

  @Test
  void aTemplateIsCheckedAtStartup() {
    assertThat(
            report(
                "appenders: [{type: routing, key: k, template: {type: file, currentLogFilenam:"
                    + " '%route.log'}}]"))
        .contains("currentLogFilename");
  }
}
