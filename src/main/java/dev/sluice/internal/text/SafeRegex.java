package dev.sluice.internal.text;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.internal.event.EventCut;
import dev.sluice.internal.status.StatusLog;
import dev.sluice.spi.Level;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.jspecify.annotations.Nullable;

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

  /** The offsets of a match. */
  public record Range(int start, int end) {}

  /**
   * All matches in a text.
   *
   * @param end where the text must end, since a cut may have left half a match beyond
   */
  public record Matches(List<Range> ranges, int end) {}

  private final Pattern pattern;
  private final @Nullable RegexAutomaton automaton;

  /** Guards a compiled pattern. */
  public SafeRegex(Pattern pattern) {
    this.pattern = pattern;
    automaton = RegexAutomatonParser.parse(pattern);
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
  public String replaceAll(String whole, String replacement) {
    boolean cut = whole.endsWith(EventCut.MARK);
    String text = cut ? whole.substring(0, whole.length() - EventCut.MARK.length()) : whole;
    try {
      RegexSearch search = new RegexSearch(pattern, automaton, text, cut);
      StringBuilder replaced = new StringBuilder();
      int copied = 0;
      while (search.find(false)) {
        replaced.append(text, copied, search.start());
        expand(replacement, search.groups(), replaced);
        copied = search.end();
      }
      return replaced
          .append(text, copied, search.safeEnd())
          .append(cut ? EventCut.MARK : "")
          .toString();
    } catch (MeteredText.Exhausted | StackOverflowError tooCostly) {
      reportCost();
      return WITHHELD;
    }
  }

  /**
   * Returns ranges that cover every match; or null, if the budget runs out.
   *
   * @param cut whether the text is only the beginning of what was logged
   */
  public @Nullable Matches cover(String text, boolean cut) {
    try {
      RegexSearch search = new RegexSearch(pattern, automaton, text, cut);
      List<Range> ranges = new ArrayList<>();
      while (search.find(true)) {
        ranges.add(new Range(search.start(), search.end()));
      }
      return new Matches(ranges, search.safeEnd());
    } catch (MeteredText.Exhausted | StackOverflowError tooCostly) {
      reportCost();
      return null;
    }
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
      return new RegexSearch(pattern, automaton, text, false).find(false);
    } catch (MeteredText.Exhausted | StackOverflowError tooCostly) {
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
}
