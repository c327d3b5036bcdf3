package dev.sluice.cli;

import static java.util.Objects.requireNonNull;

import dev.sluice.config.internal.CheckedConfig;
import dev.sluice.config.internal.ConfigReader;
import dev.sluice.config.internal.ConfigSource;
import java.io.PrintWriter;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The file argument that the commands share. */
final class ConfigFile {
  @Spec(Spec.Target.MIXEE)
  private @Nullable CommandSpec command;

  @Parameters(paramLabel = "FILE", description = "A service's config, such as app.yml.")
  private @Nullable Path file;

  Path path() {
    return requireNonNull(file);
  }

  PrintWriter out() {
    return requireNonNull(command).commandLine().getOut();
  }

  /** Prints the warnings, and then returns the config or throws its report. */
  CheckedConfig check() {
    CheckedConfig config = ConfigReader.read(ConfigSource.of(path()));
    PrintWriter err = requireNonNull(command).commandLine().getErr();
    int count = config.warnings().size();
    if (count > 0) {
      err.println(file + " has " + count + (count == 1 ? " warning:" : " warnings:") + "\n");
      config.warnings().forEach(warning -> err.println(warning + "\n"));
    }
    return config.orThrow();
  }
}
