package dev.sluice.appender.wrapper;

import static dev.sluice.testing.Conditions.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.codahale.metrics.Gauge;
import dev.sluice.config.LoggingConfig;
import dev.sluice.testing.ChildJvm;
import dev.sluice.testing.Gate;
import dev.sluice.testing.LoggingFixture;
import java.nio.file.Files;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;

/** What the appenders of a template share with all others: memory, spools and file claims. */
class RouteResourcesTest extends LoggingFixture {
  private void logAs(String tenant, int events) {
    MDC.put("k", tenant);
    IntStream.range(0, events).forEach(n -> log.info("{}", n));
  }

  @Test
  void aHundredBusyRoutesRunInASmallHeap() throws Exception {
    Files.writeString(
        dir.resolve("sluice.yml"),
        "logging: {appenders: [{type: routing, key: k, template: "
            + file("%route", "").replace("DIR", "routes")
            + "}]}");
    ChildJvm.start(dir, Tenants.class, "-Xmx64m", "-XX:+ExitOnOutOfMemoryError").succeed();
    IntStream.range(0, 100)
        .forEach(tenant -> assertThat(lines("routes/" + tenant + ".log")).hasSize(1000));
  }

  @Test
  void theirSpoolsAddUpAndKeepThemOpen() {
    Gate gate = new Gate();
    gate.down = true;
    Map<String, ?> template = Map.of("type", gate, "spool", Map.of("directory", dir + "/%route"));
    start(
        LoggingConfig.builder()
            .appender(Map.of("type", "routing", "key", "k", "template", template))
            .build());
    List.of("a", "b", "c").forEach(tenant -> logAs(tenant, 100));
    Gauge<?> spooled = metrics.getGauges().get("sluice.appender.routing-routes.spool.depth");
    eventually(() -> assertThat(spooled.getValue()).isEqualTo(300L));
    assertThat(count("routing-routes", "accepted")).isEqualTo(300);
    eventually(
        () ->
            assertThat(sluice.troubles()).singleElement().asString().contains("spools its events"));

    clock.advance(Duration.ofHours(1));
    gate.down = false;
    eventually(
        () -> {
          clock.advance(Duration.ofHours(1));
          assertThat(gate.closes).hasValue(3);
        });
    assertThat(spooled.getValue()).isEqualTo(0L);
    assertAccounts("routing-routes", 300, 0, 0);
  }

  @Test
  void twoTemplatesCannotWriteOneFile() {
    String routing = "{type: routing, key: k, template: " + file("%route", "") + "}";
    start("appenders: [" + routing + ", " + routing + "]");
    logAs("a", 1);
    awaitStatus("cannot make an appender from its template");
    stop();
    assertThat(lines("a.log")).containsExactly("0");
    assertThat(count("routing-2", "dropped.unrouted")).isOne();
  }

  static final class Tenants {
    public static void main(String[] args) {
      for (int tenant = 0; tenant < 100; tenant++) {
        MDC.put("k", Integer.toString(tenant));
        IntStream.range(0, 1000)
            .forEach(
                n -> LoggerFactory.getLogger("app").info("a line of some length, number {}", n));
      }
    }
  }
}
