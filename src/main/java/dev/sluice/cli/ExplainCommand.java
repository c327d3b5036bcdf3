package dev.sluice.cli;

import dev.sluice.config.internal.CheckedConfig;
import dev.sluice.config.internal.bind.Durations;
import dev.sluice.config.internal.model.AppenderDefinition;
import dev.sluice.config.internal.model.AppenderOptions;
import java.io.PrintWriter;
import java.time.Duration;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "explain",
    description = "Draws the loggers, their effective levels and the appenders that each reaches.")
final class ExplainCommand implements Runnable {
  @Mixin private final ConfigFile file = new ConfigFile();

  @Override
  public void run() {
    CheckedConfig config = file.check();
    PrintWriter out = file.out();
    if (config.block().isExternal()) {
      out.println("type: external, so Sluice leaves its current set-up alone");
      return;
    }
    out.println(new LoggerDrawing(config.block()).draw());
    for (AppenderDefinition appender : config.appenders()) {
      out.println(
          appender.name() + " (" + appender.type() + ", " + appender.place().origin() + ")");
      appender.declarations().explanation().forEach(line -> out.println("  " + line));
      appender
          .declarations()
          .uses()
          .forEach(use -> out.println("  passes events to " + use.name()));
      out.println("  " + queueing(appender.options()));
    }
  }

  private static String queueing(AppenderOptions options) {
    Duration stall = options.stallTimeout();
    String waiting =
        stall == null
            ? "callers wait however long it takes"
            : "callers wait, and after "
                + Durations.format(stall)
                + " without progress events are dropped";
    if (!options.async()) {
      return "writes before the call returns; while it is busy, " + waiting;
    }
    String discarding =
        options.discardingThreshold() > 0
            ? "; drops INFO and below when fewer than "
                + options.discardingThreshold()
                + " slots remain"
            : "";
    return "queues "
        + options.queueSize()
        + " events; when full, "
        + (options.neverBlock() ? "events are dropped at once" : waiting)
        + discarding;
  }
}
