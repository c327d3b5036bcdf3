package com.example.shop;

import com.codahale.metrics.MetricRegistry;
import io.prometheus.client.Collector.MetricFamilySamples;
import io.prometheus.client.Collector.Type;
import io.prometheus.client.CollectorRegistry;
import io.prometheus.client.dropwizard.DropwizardExports;
import io.prometheus.client.dropwizard.samplebuilder.CustomMappingSampleBuilder;
import io.prometheus.client.dropwizard.samplebuilder.MapperConfig;
import io.prometheus.client.servlet.jakarta.exporter.MetricsServlet;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Exposes a registry under the series that Sluice's dashboard and alert rules read. */
final class Prometheus {
  private Prometheus() {}

  static MetricsServlet servlet(MetricRegistry metrics) {
    return new MetricsServlet(collectors(metrics));
  }

  static CollectorRegistry collectors(MetricRegistry metrics) {
    List<MapperConfig> mappings = new ArrayList<>();
    for (String counter : List.of("accepted", "written", "failed", "dropped", "blocked.nanos")) {
      mappings.add(perAppender(counter, "_total"));
    }
    for (String other :
        List.of("queue.depth", "queue.capacity", "spool.depth", "spool.age", "blocked")) {
      mappings.add(perAppender(other, ""));
    }
    mappings.add(
        new MapperConfig(
            "sluice.appender.*.dropped.*",
            "sluice_appender_drops_total",
            Map.of("appender", "${0}", "reason", "${1}")));
    mappings.add(
        new MapperConfig("sluice.events.*", "sluice_events_total", Map.of("level", "${0}")));

    CollectorRegistry registry = new CollectorRegistry();
    registry.register(
        new DropwizardExports(metrics, new CustomMappingSampleBuilder(mappings)) {
          @Override
          public List<MetricFamilySamples> collect() {
            return super.collect().stream().map(Prometheus::typed).toList();
          }
        });
    return registry;
  }

  /**
   * The bridge takes a Dropwizard counter for a gauge, since it could go down. Sluice's never do.
   */
  private static MetricFamilySamples typed(MetricFamilySamples family) {
    return family.name.matches("sluice_.*_total")
        ? new MetricFamilySamples(family.name, Type.COUNTER, family.help, family.samples)
        : family;
  }

  private static MapperConfig perAppender(String metric, String suffix) {
    return new MapperConfig(
        "sluice.appender.*." + metric,
        "sluice_appender_" + metric.replace('.', '_') + suffix,
        Map.of("appender", "${0}"));
  }
}
