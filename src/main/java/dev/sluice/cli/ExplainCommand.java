package dev.sluice.cli;

import static java.util.Objects.requireNonNull;

import dev.sluice.config.internal.CheckedConfig;
import dev.sluice.config.internal.bind.Durations;
import dev.sluice.config.internal.model.AppenderDefinition;
import dev.sluice.config.internal.model.AppenderOptions;
import dev.sluice.config.internal.tree.ConfigSecrets;
import java.io.PrintWriter;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "explain",
    description = "Draws the loggers, their effective levels and the appenders that each reaches.")
final class ExplainCommand implements Runnable {
  @Spec private @Nullable CommandSpec command;

  @Parameters(paramLabel = "FILE", description = ConfigFile.DESCRIPTION)
  private @Nullable ConfigFile file;

  @Override
  public void run() {
    CommandLine line = requireNonNull(command).commandLine();
    CheckedConfig config = requireNonNull(file).check(line.getErr());
    ConfigSecrets secrets = config.secrets();
    PrintWriter out = line.getOut();
    if (config.block().isExternal()) {
      out.println("type: external, so Sluice leaves its current set-up alone");
      return;
    }
    out.println(secrets.hideInName(new LoggerDrawing(config.block()).draw()));
    for (AppenderDefinition appender : config.appenders()) {
      out.println(
          secrets.hideInName(appender.name() + " (" + appender.type())
              + ", "
              + appender.place().origin()
              + ")");
      appender.declarations().explanation().forEach(text -> out.println("  " + secrets.hide(text)));
      appender
          .declarations()
          .uses()
          .forEach(use -> out.println("  passes events to " + secrets.hideInName(use.name())));
      if (!appender.declarations().leavesQueueing()) {
        out.println("  " + secrets.hideInName(queueing(appender.options())));
      }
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
