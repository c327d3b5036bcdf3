package dev.sluice.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.sluice.config.ConfigException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.file.Path;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/**
 * The entry point of {@code sluice-cli.jar}. It exits with 0 if all is well, 1 for a bad config, 2
 * for bad usage, and 3 for a conversion that will not write the same.
 */
@Command(
    name = "sluice",
    description = "Checks and tries out the logging block of a service's config.",
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    versionProvider = Main.Version.class,
    subcommands = {
      CheckCommand.class,
      ExplainCommand.class,
      DemoCommand.class,
      TypesCommand.class,
      SchemaCommand.class,
      ConvertCommand.class,
      CommandLine.HelpCommand.class
    })
public final class Main {
  private Main() {}

  /** Runs one command. */
  public static void main(String[] args) {
    CommandLine line = new CommandLine(new Main());
    line.registerConverter(ConfigFile.class, name -> new ConfigFile(Path.of(name)));
    line.setOut(new PrintWriter(new OutputStreamWriter(System.out, UTF_8), true));
    line.setErr(new PrintWriter(new OutputStreamWriter(System.err, UTF_8), true));
    line.setExecutionExceptionHandler(
        (fault, command, parsed) -> {
          if (!(fault instanceof ConfigException)) {
            throw fault;
          }
          line.getErr().println(fault.getMessage());
          return 1;
        });
    System.exit(line.execute(args));
  }

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {
        "sluice "
            + requireNonNullElse(
                Main.class.getPackage().getImplementationVersion(), "(not from a jar)")
      };
    }
  }
}
