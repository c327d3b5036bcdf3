package dev.sluice.micrometer;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.testing.ChildJvm;
import dev.sluice.testing.ExampleExtension;
import dev.sluice.testing.Folder;
import dev.sluice.testing.MavenClassPath;
import dev.sluice.testing.Product;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Scrapes by both ways that the manual gives, and looks for all that the dashboard and the alerts
 * read.
 */
class PrometheusIT {
  private static final String APP =
      """
      package com.example.shop;

      import dev.sluice.*;
      import io.micrometer.common.util.internal.logging.*;
      import io.micrometer.prometheusmetrics.*;
      import java.nio.file.*;

      public class App {
        public static void main(String[] args) throws Exception {
          // Micrometer's own SLF4J logger would start Sluice.
          InternalLoggerFactory.setDefaultFactory(JdkLoggerFactory.INSTANCE);
          var registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
          new dev.sluice.micrometer.SluiceMetrics().bindTo(registry);
          Files.writeString(Path.of("unstarted.txt"), registry.scrape());
          var metrics = new com.codahale.metrics.MetricRegistry();
          try (Sluice sluice = Sluice.start(dev.sluice.config.LoggingConfig.load(Path.of("app.yml")), metrics)) {
            Log.error("routed nowhere");
            sluice.flush(java.time.Duration.ofMinutes(1));
            Files.writeString(Path.of("micrometer.txt"), registry.scrape());
            try (var out = Files.newBufferedWriter(Path.of("bridge.txt"))) {
              io.prometheus.client.exporter.common.TextFormat.write004(out, Prometheus.collectors(metrics).metricFamilySamples());
            }
          }
        }
      }
      """;

  @Test
  void bothScrapesHaveTheSeriesAndTheirTypes(@TempDir Path dir) throws Exception {
    String path =
        Product.classPathWith(
            dir.toString(),
            MavenClassPath.of(
                "io.micrometer:micrometer-registry-prometheus:1.18.0",
                "io.prometheus:simpleclient_dropwizard:0.16.0",
                "io.prometheus:simpleclient_servlet_jakarta:0.16.0"),
            ChildJvm.classPath(name -> name.contains("servlet-api")));
    Files.writeString(dir.resolve("App.java"), APP);
    Files.copy(
        Path.of("src/examples/dropwizard/src/main/java/com/example/shop/Prometheus.java"),
        dir.resolve("Prometheus.java"));
    Files.writeString(
        dir.resolve("app.yml"),
        "logging: {appenders: [{type: console, name: std-out, queueSize: 64}, {type: routing, name:"
            + " tenants, key: tenant, routes: {a: {type: console, target: stderr}}}]}");
    ExampleExtension.compile(dir, path, dir);
    new ChildJvm(dir, builder -> {}, List.of("-cp", path, "com.example.shop.App")).succeed();

    assertThat(Files.readString(dir.resolve("unstarted.txt")))
        .contains("logback_events_total")
        .doesNotContain("sluice_appender");
    assertThat(Files.readAllLines(dir.resolve("micrometer.txt")))
        .contains(
            "# TYPE logback_events_total counter", "logback_events_total{level=\"error\"} 1.0");
    assertScrape(Files.readString(dir.resolve("micrometer.txt")));
    assertScrape(Files.readString(dir.resolve("bridge.txt")).replace(",}", "}"));
  }

  private static void assertScrape(String scrape) throws IOException {
    String queries = String.join("", Folder.read(Path.of("docs/monitoring")).values());
    assertThat(
            Pattern.compile("sluice_\\w+")
                .matcher(queries)
                .results()
                .map(MatchResult::group)
                .distinct())
        .hasSizeGreaterThan(6)
        .allSatisfy(
            series ->
                assertThat(scrape)
                    .contains(
                        "# TYPE "
                            + series
                            + (series.endsWith("_total") ? " counter\n" : " gauge\n"),
                        "\n" + series + "{"));
    assertThat(scrape.lines())
        .contains(
            "sluice_events_total{level=\"error\"} 1.0",
            "sluice_appender_written_total{appender=\"std-out\"} 1.0",
            "sluice_appender_queue_capacity{appender=\"std-out\"} 64.0",
            "sluice_appender_dropped_total{appender=\"tenants\"} 1.0")
        .anyMatch(
            line ->
                line.startsWith("sluice_appender_drops_total{")
                    && line.contains("appender=\"tenants\"")
                    && line.contains("reason=\"unrouted\"")
                    && line.endsWith(" 1.0"));
  }
}
