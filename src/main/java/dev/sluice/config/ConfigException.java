package dev.sluice.config;

import java.util.List;
import java.util.StringJoiner;

/** A config is wrong, or what it describes cannot be opened. The message is the whole report. */
public final class ConfigException extends RuntimeException {
  private static final long serialVersionUID = 1L;
  private static final int MAX_SHOWN = 100;

  private final transient List<ConfigProblem> problems;

  /** Makes the report on the named source. */
  public ConfigException(String source, List<ConfigProblem> problems) {
    super(report(source, problems));
    this.problems = List.copyOf(problems);
  }

  /** Every problem, in the order of the file. */
  public List<ConfigProblem> problems() {
    return problems;
  }

  private static String report(String source, List<ConfigProblem> problems) {
    StringJoiner report = new StringJoiner("\n\n");
    report.add(
        source + " has " + problems.size() + (problems.size() == 1 ? " problem:" : " problems:"));
    problems.stream().limit(MAX_SHOWN).forEach(problem -> report.add(problem.toString()));
    if (problems.size() > MAX_SHOWN) {
      report.add("  and " + (problems.size() - MAX_SHOWN) + " more");
    }
    return report.toString();
  }
}
