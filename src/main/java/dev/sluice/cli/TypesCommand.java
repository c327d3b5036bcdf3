package dev.sluice.cli;

import static java.util.Objects.requireNonNull;

import dev.sluice.config.ConfigException;
import dev.sluice.config.internal.bind.ForeignTypes;
import dev.sluice.config.internal.bind.TypeCatalog;
import dev.sluice.config.internal.reference.Section;
import dev.sluice.config.internal.tree.Problems;
import java.io.PrintWriter;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
    name = "types",
    description = "Lists every type on the class path, with its options and their defaults.")
final class TypesCommand implements Runnable {
  @Spec private @Nullable CommandSpec command;

  /** The types on the class path; or the report on those that cannot be used. */
  static TypeCatalog catalog() {
    Problems problems = new Problems();
    TypeCatalog catalog = TypeCatalog.discover(ForeignTypes.NONE, problems);
    if (problems.errorCount() > 0) {
      throw new ConfigException("the class path", problems.errors());
    }
    return catalog;
  }

  @Override
  public void run() {
    PrintWriter out = requireNonNull(command).commandLine().getOut();
    for (Section section : Section.all(catalog())) {
      out.println(section.group() + ": " + section.name());
      out.print(section.description().indent(2));
      section
          .rows()
          .forEach(
              (path, info) -> {
                String value =
                    info.required()
                        ? "; required"
                        : info.defaultValue().isEmpty() ? "" : "; default " + info.defaultValue();
                out.println("  " + path + " (" + info.takes() + value + ")");
                out.print(info.option().description().indent(6));
              });
      out.println();
    }
  }
}
