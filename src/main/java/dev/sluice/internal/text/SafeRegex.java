package dev.sluice.internal.text;

import dev.sluice.internal.status.StatusLog;
import dev.sluice.spi.Level;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/**
 * A user's regex, run on text that anyone may have written. It has Java's full syntax, and a budget
 * of steps in proportion to the text, so that no message can make it backtrack without end.
 */
public final class SafeRegex {
  /**
   * Stands in for a text that a replacement could not get through, since it may hold what was to be
   * hidden.
   */
  public static final String WITHHELD = "[withheld: too costly for a configured regex]";

  private static final long BASE_STEPS = 2_000_000;
  private static final long STEPS_PER_CHAR = 100;

  private final Pattern pattern;

  /** Guards a compiled pattern. */
  public SafeRegex(Pattern pattern) {
    this.pattern = pattern;
  }

  /** Throws {@link IllegalArgumentException}, with a message of one line, for a malformed regex. */
  public static SafeRegex compile(String regex) {
    try {
      return new SafeRegex(Pattern.compile(regex));
    } catch (PatternSyntaxException e) {
      throw new IllegalArgumentException(
          "\"" + regex + "\" is not a regex: " + e.getDescription(), e);
    }
  }

  /**
   * Returns the replacement, or throws {@link IllegalArgumentException} if it would fail on a
   * match.
   */
  public String checkReplacement(String replacement) {
    try {
      // The empty alternative makes the empty text match, with all the groups in place.
      var unused = Pattern.compile("|" + pattern.pattern()).matcher("").replaceFirst(replacement);
      return replacement;
    } catch (RuntimeException e) {
      throw new IllegalArgumentException(
          "\""
              + replacement
              + "\" is not a replacement for that regex ("
              + e.getMessage()
              + "); write \\$ for a dollar sign",
          e);
    }
  }

  /** Replaces every match; or the whole text, if the budget runs out. */
  public String replaceAll(String text, String replacement) {
    try {
      return pattern.matcher(new Metered(text)).replaceAll(replacement);
    } catch (Exhausted | StackOverflowError tooCostly) {
      reportCost();
      return WITHHELD;
    }
  }

  /**
   * Whether the text holds a match. Throws {@link IllegalStateException} if the budget runs out.
   */
  public boolean isFoundIn(String text) {
    try {
      return pattern.matcher(new Metered(text)).find();
    } catch (Exhausted | StackOverflowError tooCostly) {
      throw new IllegalStateException(
          "the regex " + pattern.pattern() + " gave up on a text that makes it backtrack too much");
    }
  }

  private void reportCost() {
    StatusLog.report(
        Level.WARN,
        "regex " + pattern.pattern(),
        "gave up on a text that makes it backtrack too much");
  }

  /** The regex engine reads a character at each step, so counting reads bounds its work. */
  private static final class Metered implements CharSequence {
    private final String text;
    private long steps;

    Metered(String text) {
      this.text = text;
      steps = BASE_STEPS + STEPS_PER_CHAR * text.length();
    }

    @Override
    public char charAt(int index) {
      if (--steps < 0) {
        throw new Exhausted();
      }
      return text.charAt(index);
    }

    @Override
    public int length() {
      return text.length();
    }

    @Override
    public CharSequence subSequence(int start, int end) {
      return text.substring(start, end);
    }

    @Override
    public String toString() {
      return text;
    }
  }

  private static final class Exhausted extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Exhausted() {
      super(null, null, false, false);
    }
  }
}
