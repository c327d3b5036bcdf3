package dev.sluice.cli;

import com.codahale.metrics.Gauge;
import com.codahale.metrics.MetricRegistry;
import dev.sluice.Sluice;
import dev.sluice.config.LoggingConfig;
import dev.sluice.config.internal.CheckedConfig;
import dev.sluice.config.internal.model.AppenderDefinition;
import java.util.List;
import java.util.function.Function;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "demo",
    description =
        "Logs a short workload through the config, for real, and prints each appender's accounts.")
final class DemoCommand implements Runnable {
  @Mixin private final ConfigFile file = new ConfigFile();

  @Override
  public void run() {
    LoggingConfig config = LoggingConfig.load(file.path());
    CheckedConfig checked = CheckedConfig.of(config);
    MetricRegistry metrics = new MetricRegistry();
    Sluice sluice = Sluice.start(config, metrics);
    try (sluice) {
      Workload.run(checked.block().loggers().keySet());
    }
    Table table = new Table("APPENDER", "ACCEPTED", "WRITTEN", "DROPPED", "FAILED", "QUEUED");
    for (AppenderDefinition appender :
        checked.block().isExternal() ? List.<AppenderDefinition>of() : checked.appenders()) {
      String prefix = "sluice.appender." + appender.name() + ".";
      Function<String, String> count =
          name -> Long.toString(metrics.counter(prefix + name).getCount());
      String queued =
          String.valueOf(
              metrics.<Gauge<Integer>>gauge(prefix + "queue.depth").getValue()
                  + metrics.<Gauge<Long>>gauge(prefix + "spool.depth").getValue());
      table.add(
          appender.name(),
          count.apply("accepted"),
          count.apply("written"),
          count.apply("dropped"),
          count.apply("failed"),
          queued);
    }
    file.out().printf("%n%s", table);
  }
}
