package dev.sluice.cli;

import static java.util.Objects.requireNonNull;

import dev.sluice.config.ConfigException;
import dev.sluice.config.internal.CheckedConfig;
import dev.sluice.config.internal.model.AppenderDefinition;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "check",
    description =
        "Reports every problem in the logging block of each file. Opens no log file or socket.")
final class CheckCommand implements Callable<Integer> {
  @Spec private @Nullable CommandSpec command;

  @Option(names = "--strict", description = "Exit with 1 for a warning too.")
  private boolean strict;

  @Parameters(paramLabel = "FILE", arity = "1..*", description = ConfigFile.DESCRIPTION)
  private @Nullable List<ConfigFile> files;

  @Override
  public Integer call() {
    CommandLine line = requireNonNull(command).commandLine();
    if (requireNonNull(files).stream().filter(ConfigFile::isStandardInput).count() > 1) {
      throw new ParameterException(line, "Standard input can be read only once; give - once");
    }
    boolean allPass = true;
    for (ConfigFile file : files) {
      allPass &= passes(file, line);
    }
    return allPass ? 0 : 1;
  }

  private boolean passes(ConfigFile file, CommandLine line) {
    CheckedConfig config;
    try {
      config = file.check(line.getErr());
    } catch (ConfigException report) {
      line.getErr().println(report.getMessage() + (requireNonNull(files).size() > 1 ? "\n" : ""));
      return false;
    }
    if (strict && !config.warnings().isEmpty()) {
      line.getErr().println(config.source() + " would start, but --strict allows no warning");
      return false;
    }
    line.getOut()
        .println(config.source() + " is fine: " + config.secrets().hideInName(summary(config)));
    return true;
  }

  private static String summary(CheckedConfig config) {
    if (config.block().isExternal()) {
      return "logging is set up elsewhere";
    }
    String names =
        config.appenders().stream().map(AppenderDefinition::name).collect(Collectors.joining(", "));
    return "root level "
        + config.block().level()
        + ", "
        + (names.isEmpty() ? "no appenders" : "appenders " + names);
  }
}
