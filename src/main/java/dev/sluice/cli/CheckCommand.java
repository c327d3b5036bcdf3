package dev.sluice.cli;

import dev.sluice.config.internal.CheckedConfig;
import dev.sluice.config.internal.model.AppenderDefinition;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "check",
    description = "Reports every problem in the logging block. Opens no log file or socket.")
final class CheckCommand implements Runnable {
  @Mixin private final ConfigFile file = new ConfigFile();

  @Override
  public void run() {
    CheckedConfig config = file.check();
    String names =
        config.appenders().stream().map(AppenderDefinition::name).collect(Collectors.joining(", "));
    String summary =
        "root level "
            + config.block().level()
            + ", "
            + (names.isEmpty() ? "no appenders" : "appenders " + names);
    file.out()
        .println(
            file.path()
                + " is fine: "
                + (config.block().isExternal() ? "logging is set up elsewhere" : summary));
  }
}
