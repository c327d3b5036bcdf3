package dev.sluice.micrometer;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.testing.LoggingFixture;
import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.config.MeterFilter;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.time.Duration;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.slf4j.MDC;

class SluiceMetricsTest extends LoggingFixture {
  private final MeterRegistry registry = new SimpleMeterRegistry();

  private double counted(String name, String... tags) {
    assertThat(sluice.flush(Duration.ofMinutes(1))).isTrue();
    return registry.get(name).tags(tags).functionCounter().count();
  }

  @AfterEach
  void closeRegistry() {
    registry.close();
  }

  @Test
  void theMetersShowWhatWasLoggedBeforeAndAfterBinding() {
    startFile("queueSize: 64");
    log.info("before");
    new SluiceMetrics().bindTo(registry);
    System.gc();
    log.error("after");

    assertThat(counted("sluice.appender.accepted", "appender", "file")).isEqualTo(2);
    assertThat(counted("sluice.appender.written", "appender", "file")).isEqualTo(2);
    assertThat(counted("sluice.appender.drops", "appender", "file", "reason", "full")).isZero();
    assertThat(counted("logback.events", "level", "error")).isEqualTo(1);
    assertThat(counted("sluice.events", "level", "info")).isEqualTo(1);
    assertThat(registry.get("sluice.appender.queue.capacity").gauge().value()).isEqualTo(64);
  }

  @Test
  void theMetersFollowAReloadAndItsRoutes() {
    new SluiceMetrics().bindTo(registry);
    startFile("");
    sluice.reload(
        config(
            "appenders: [{type: routing, name: tenants, key: tenant, template: "
                + file("%route", "")
                + "}]"));
    log.info("no tenant");
    MDC.put("tenant", "a");
    log.info("routed");

    assertThat(counted("sluice.appender.written", "appender", "tenants-routes")).isEqualTo(1);
    assertThat(counted("sluice.appender.drops", "appender", "tenants", "reason", "unrouted"))
        .isEqualTo(1);
  }

  @Test
  void countersCarryOnThroughLaterStarts() {
    new SluiceMetrics().bindTo(registry);
    for (int starts = 1; starts <= 4; starts++) {
      startFile("");
      log.warn("one");
      assertThat(counted("sluice.appender.written", "appender", "file")).isEqualTo(starts);
      assertThat(counted("logback.events", "level", "warn")).isEqualTo(starts);
    }
  }

  @Test
  void aRegistryThatRefusesAMeterDoesNotFailTheStart() {
    new SluiceMetrics().bindTo(registry);
    registry
        .config()
        .meterFilter(
            new MeterFilter() {
              @Override
              public Meter.Id map(Meter.Id id) {
                throw new IllegalStateException("no");
              }
            });
    startFile("");
    log.info("heard");

    awaitStatus("Micrometer refused a meter of file");
    assertThat(output()).isEqualTo("heard\n");
  }
}
