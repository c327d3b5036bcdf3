package dev.sluice.cli;

import static java.util.Objects.requireNonNull;

import com.codahale.metrics.Gauge;
import com.codahale.metrics.MetricRegistry;
import dev.sluice.Sluice;
import dev.sluice.config.internal.CheckedConfig;
import dev.sluice.config.internal.model.AppenderDefinition;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "demo",
    description =
        "Logs a short workload through the config, for real, and prints each appender's accounts.")
final class DemoCommand implements Runnable {
  @Spec private @Nullable CommandSpec command;

  @Parameters(paramLabel = "FILE", description = ConfigFile.DESCRIPTION)
  private @Nullable ConfigFile file;

  @Override
  public void run() {
    CheckedConfig checked = requireNonNull(file).read().orThrow();
    MetricRegistry metrics = new MetricRegistry();
    Sluice sluice = Sluice.start(CheckedConfig.wrap(checked), metrics);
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
          checked.secrets().hideInName(appender.name()),
          count.apply("accepted"),
          count.apply("written"),
          count.apply("dropped"),
          count.apply("failed"),
          queued);
    }
    requireNonNull(command).commandLine().getOut().printf("%n%s", table);
  }
}
