package dev.sluice.cli;

import static java.util.Objects.requireNonNull;

import dev.sluice.config.ConfigException;
import dev.sluice.config.internal.bind.ForeignTypes;
import dev.sluice.config.internal.bind.Kind;
import dev.sluice.config.internal.bind.TypeCatalog;
import dev.sluice.config.internal.reference.Section;
import dev.sluice.config.internal.tree.Node;
import dev.sluice.config.internal.tree.Problems;
import dev.sluice.config.internal.tree.Suggestions;
import java.io.PrintWriter;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "types",
    description =
        "Lists every type on the class path, or one, with its options and their defaults.")
final class TypesCommand implements Runnable {
  @Spec private @Nullable CommandSpec command;

  @Parameters(
      paramLabel = "NAME",
      arity = "0..1",
      description = "The type to show, such as file or json.")
  private @Nullable String name;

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
    for (Section section : chosen(Section.all(catalog()))) {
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
      if (name != null && section.group().equals(Kind.APPENDER.word())) {
        out.println("  For the keys that all appenders share, run: types \"every appender\"");
      }
      out.println();
    }
  }

  /** Types of different kinds may share a name. */
  private List<Section> chosen(List<Section> all) {
    if (name == null) {
      return all;
    }
    String wanted = Node.Mapping.fold(name);
    List<Section> named =
        all.stream().filter(each -> Node.Mapping.fold(each.name()).equals(wanted)).toList();
    if (named.isEmpty()) {
      throw new ParameterException(
          requireNonNull(command).commandLine(),
          "Unknown type \""
              + name
              + "\""
              + Suggestions.among(name, all.stream().map(Section::name).toList()));
    }
    return named;
  }
}
