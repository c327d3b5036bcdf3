package dev.sluice.internal.text;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.internal.event.EventCut;
import dev.sluice.internal.status.StatusLog;
import dev.sluice.spi.Level;
import java.util.regex.Matcher;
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
      return text.endsWith(EventCut.MARK)
          ? replaceInCut(text.substring(0, text.length() - EventCut.MARK.length()), replacement)
          : pattern.matcher(new Metered(text)).replaceAll(replacement);
    } catch (Exhausted | StackOverflowError tooCostly) {
      reportCost();
      return WITHHELD;
    }
  }

  /**
   * A cut may have gone through a match, and left a half that no longer is one. So the text is
   * ended at the first position from which the regex wants to read past the cut.
   */
  private String replaceInCut(String text, String replacement) {
    Matcher matcher =
        pattern.matcher(new Metered(text)).useTransparentBounds(true).useAnchoringBounds(false);
    StringBuilder replaced = new StringBuilder(text.length() + EventCut.MARK.length());
    int copied = 0;
    int at = 0;
    while (at < text.length()) {
      boolean found = matcher.region(at, text.length()).lookingAt();
      if (matcher.hitEnd()) {
        break;
      }
      if (found) {
        replaced.append(text, copied, at);
        expand(replacement, matcher, replaced);
        copied = matcher.end();
      }
      at = Math.max(copied, text.offsetByCodePoints(at, 1));
    }
    return replaced.append(text, copied, at).append(EventCut.MARK).toString();
  }

  /**
   * Fills in the groups of a replacement. {@link Matcher#appendReplacement} would copy the text
   * from its very start each time, since setting a region resets it.
   */
  private static void expand(String replacement, Matcher match, StringBuilder out) {
    int at = 0;
    while (at < replacement.length()) {
      char c = replacement.charAt(at++);
      if (c != '$') {
        out.append(c == '\\' ? replacement.charAt(at++) : c);
      } else if (replacement.charAt(at) == '{') {
        int close = replacement.indexOf('}', at);
        out.append(requireNonNullElse(match.group(replacement.substring(at + 1, close)), ""));
        at = close + 1;
      } else {
        int group = replacement.charAt(at++) - '0';
        while (at < replacement.length()) {
          int digit = replacement.charAt(at) - '0';
          if (digit < 0 || digit > 9 || group * 10 + digit > match.groupCount()) {
            break;
          }
          group = group * 10 + digit;
          at++;
        }
        out.append(requireNonNullElse(match.group(group), ""));
      }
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
