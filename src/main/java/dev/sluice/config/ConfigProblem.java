package dev.sluice.config;

/**
 * One finding about a config. It holds no secret.
 *
 * @param source the file, or the system property, that it is in
 * @param line from 1; 0 where the source has no lines
 * @param column from 1; 0 where the source has no lines
 * @param path the option, such as {@code logging.appenders[0].threshold}
 * @param message what is wrong, and how to mend it
 * @param excerpt the offending line; empty where there is none
 * @param caret the position in the excerpt that is meant, from 0
 */
public record ConfigProblem(
    String source, int line, int column, String path, String message, String excerpt, int caret) {
  /** The finding as a report shows it. */
  @Override
  public String toString() {
    String heading = "  " + source + (line > 0 ? ":" + line + ":" + column : "") + "  " + path;
    String body =
        excerpt.isEmpty() ? message : excerpt + "\n      " + " ".repeat(caret) + "^ " + message;
    return heading.stripTrailing() + "\n      " + body;
  }
}
