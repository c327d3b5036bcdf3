package dev.sluice.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.config.ConfigException;
import dev.sluice.config.ConfigProblem;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** One of our parsers, with what must hold for any input. It opens no socket. */
interface FuzzTarget {
  Map<String, FuzzTarget> ALL =
      new TreeMap<>(
          Map.of(
              "patterns",
              new Patterns(),
              "archive-patterns",
              new ArchivePatterns(),
              "archive-names",
              new ArchiveNames(),
              "variables",
              new VariableTexts(),
              "overrides",
              new OverrideProperties(),
              "foreign-configs",
              new ForeignConfigs(),
              "quantities",
              new Quantities(),
              "spools",
              new SpoolFiles()));

  /** Inputs to start from, among them all that once failed. */
  List<String> seeds();

  /** Throws if the parser misbehaves. It writes only in the folder, which is empty. */
  void run(byte[] input, Path folder) throws IOException;

  /** The input as a value in which no variable is substituted, so that it can name no file. */
  static String literal(byte[] input) {
    return new String(input, UTF_8).replace("${", "$${");
  }

  /** Whether a config is accepted. If not, its report must be in words of our own. */
  static boolean accepts(Runnable reading) {
    try {
      reading.run();
      return true;
    } catch (ConfigException report) {
      for (ConfigProblem problem : report.problems()) {
        if (problem
                .message()
                .matches(
                    "(?s)(checking it failed|[\\w.$]+ cannot be bound|appender \\S+ cannot start:"
                        + " java).*")
            || problem
                .message()
                .matches("(?s)(in %\\w+, )?(For input string|Index \\d|begin \\d|null$).*")) {
          throw new AssertionError(problem.message(), report);
        }
      }
      return false;
    }
  }
}
