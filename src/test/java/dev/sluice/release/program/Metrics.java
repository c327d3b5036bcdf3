package dev.sluice.release.program;

import com.codahale.metrics.Counter;
import com.codahale.metrics.Gauge;
import com.codahale.metrics.Histogram;
import com.codahale.metrics.Meter;
import com.codahale.metrics.MetricRegistry;
import com.codahale.metrics.Timer;
import dev.sluice.Sluice;
import dev.sluice.config.LoggingConfig;
import java.nio.file.Path;
import java.util.List;

/** Starts Sluice with {@code app.yml}, and prints each metric's name and kind. */
public final class Metrics {
  private Metrics() {}

  public static void main(String[] args) {
    try (Sluice sluice =
        Sluice.start(LoggingConfig.load(Path.of("app.yml")), new MetricRegistry())) {
      print(sluice.metrics());
    }
  }

  static void print(MetricRegistry registry) {
    for (Class<?> kind :
        List.of(Counter.class, Gauge.class, Histogram.class, Meter.class, Timer.class)) {
      registry
          .getMetrics()
          .forEach(
              (name, metric) -> {
                if (kind.isInstance(metric)) {
                  System.out.println(name + " is a " + kind.getSimpleName());
                }
              });
    }
  }
}
