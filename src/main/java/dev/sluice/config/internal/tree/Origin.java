package dev.sluice.config.internal.tree;

/**
 * Where something was written.
 *
 * @param line from 1; 0 where the source has no lines
 * @param text the whole line; empty where it is not known
 */
public record Origin(String source, int line, int column, String text) {
  /** A source as a whole. */
  public static Origin of(String source) {
    return new Origin(source, 0, 0, "");
  }

  /** The place, and never the text, which may hold a secret. */
  @Override
  public String toString() {
    return line > 0 ? source + ":" + line : source;
  }
}
