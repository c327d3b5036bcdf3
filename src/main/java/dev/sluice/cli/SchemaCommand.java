package dev.sluice.cli;

import static java.util.Objects.requireNonNull;

import dev.sluice.config.internal.reference.Schema;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
    name = "schema",
    description = "Prints a JSON Schema of the config, for completion in editors.")
final class SchemaCommand implements Runnable {
  @Spec private @Nullable CommandSpec command;

  @Override
  public void run() {
    requireNonNull(command).commandLine().getOut().println(Schema.of(TypesCommand.catalog()));
  }
}
