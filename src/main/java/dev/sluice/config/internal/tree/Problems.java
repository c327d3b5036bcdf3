package dev.sluice.config.internal.tree;

import dev.sluice.config.ConfigProblem;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Collects what is wrong with one config. */
public final class Problems {
  static final char NO_BREAK_SPACE = 0xA0;

  private static final int MAX_BEFORE_CARET = 80;
  private static final int MAX_AFTER_CARET = 120;

  private final List<ConfigProblem> errors = new ArrayList<>();
  private final List<ConfigProblem> warnings = new ArrayList<>();

  private final List<String> included = new ArrayList<>();
  private final ConfigSecrets secrets;

  /** For a config that is about to be read. */
  public Problems() {
    this(new ConfigSecrets());
  }

  /** For a config that has been read. */
  public Problems(ConfigSecrets secrets) {
    this.secrets = secrets;
  }

  /** What the findings must not show. */
  public ConfigSecrets secrets() {
    return secrets;
  }

  /** Notes a file that the config includes. Its findings follow those of the files before it. */
  public void addIncluded(String source) {
    included.add(source);
  }

  /** Whether something was written in an included file. */
  public boolean isIncluded(Origin origin) {
    return included.contains(origin.source());
  }

  /** Refuses the config. */
  public void error(Origin origin, String path, String message) {
    errors.add(problem(origin, path, message));
  }

  /** Points something out. */
  public void warn(Origin origin, String path, String message) {
    warnings.add(problem(origin, path, message));
  }

  /** Warns of a key that is given twice. */
  public void repeated(Node.Entry later, Node.Entry earlier, String path) {
    warn(
        later.origin(),
        path,
        "\"" + earlier.key() + "\" is also set at " + earlier.origin() + "; this later one wins");
  }

  /** How many errors there are so far. */
  public int errorCount() {
    return errors.size();
  }

  /** The errors, in the order of the file. */
  public List<ConfigProblem> errors() {
    return inOrder(errors);
  }

  /** The warnings, in the order of the file. */
  public List<ConfigProblem> warnings() {
    return inOrder(warnings);
  }

  /** Makes a finding, with the secrets in its excerpt hidden and the rest trimmed. */
  private static ConfigProblem problem(Origin origin, String path, String message) {
    String line = origin.text();
    int at =
        line.offsetByCodePoints(
            0, Math.min(Math.max(0, origin.column() - 1), line.codePointCount(0, line.length())));
    boolean secret = Secrets.isSecret(path) || Secrets.isSuggestedIn(message);
    String shown = Secrets.hide(line, secret).replace('\t', ' ');
    int caret = Math.min(shown.length(), Secrets.hide(line.substring(0, at), secret).length());
    int from =
        Math.min(
            caret,
            Math.max(shown.length() - shown.stripLeading().length(), caret - MAX_BEFORE_CARET));
    String excerpt =
        shown.substring(from, Math.min(shown.length(), caret + MAX_AFTER_CARET)).stripTrailing();
    String unseen =
        line.indexOf(NO_BREAK_SPACE) < 0
            ? ""
            : " (the line has a no-break space, as text from a web page often does; type a plain"
                + " one)";
    return new ConfigProblem(
        origin.source(),
        origin.line(),
        origin.column(),
        path,
        message + unseen,
        excerpt,
        caret - from);
  }

  /** Done last, since a finding may come before the value that it quotes is known to be secret. */
  private ConfigProblem withoutSecrets(ConfigProblem problem) {
    return new ConfigProblem(
        included.contains(problem.source())
            ? secrets.hideInName(problem.source())
            : problem.source(),
        problem.line(),
        problem.column(),
        Secrets.hideParameters(secrets.hideInName(problem.path())),
        secrets.hide(problem.message()),
        problem.excerpt(),
        problem.caret());
  }

  private List<ConfigProblem> inOrder(List<ConfigProblem> problems) {
    if (problems.isEmpty()) {
      return List.of();
    }
    return problems.stream()
        .sorted(
            Comparator.comparingInt((ConfigProblem each) -> included.indexOf(each.source()))
                .thenComparingInt(ConfigProblem::line)
                .thenComparingInt(ConfigProblem::column))
        .distinct()
        .map(this::withoutSecrets)
        .toList();
  }
}
