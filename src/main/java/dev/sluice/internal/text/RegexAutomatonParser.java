package dev.sluice.internal.text;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.jspecify.annotations.Nullable;

/**
 * Makes a {@link RegexAutomaton} of a valid regex, by Glushkov's construction. It leaves out
 * anchors and lookarounds, and reads a count as "any number", all of which only adds matches.
 */
final class RegexAutomatonParser {
  /** Back references, quoting, comments mode, and escapes that are not one whole character. */
  private static final Pattern UNSUPPORTED =
      Pattern.compile("(?<!\\\\)(?:\\\\\\\\)*\\\\(?:[0-9kQRXNGc]|u[dD]|b\\{)|\\(\\?[a-zA-Z-]*[xc]");

  private static final Pattern ANCHOR = Pattern.compile("[$^]|\\\\[bBAzZ]");
  private static final Pattern FLAGS = Pattern.compile("\\(\\?[a-zA-Z-]*\\)");
  private static final Pattern GROUP =
      Pattern.compile("\\((?:\\?(?:<?[=!]|<\\w+>|>|[a-zA-Z-]*:))?");
  private static final Pattern REPEAT = Pattern.compile("(?:[?*+]|\\{\\d+(?:,\\d*)?})[?+]?");
  private static final Pattern CHARACTER =
      Pattern.compile("(?s)\\\\(?:[pPx]\\{[^}]*}|[pP].|x..|u....|.)|.");

  /** A part of the regex: the states that it can begin and end with. */
  private record Part(long first, long last, boolean canBeEmpty) {}

  private static final Part EMPTY = new Part(0, 0, true);

  private final RegexAutomaton automaton = new RegexAutomaton();
  private final String regex;
  private String flags = "";
  private int at;

  private RegexAutomatonParser(String regex) {
    this.regex = regex;
  }

  /** Returns null for a regex that an automaton cannot follow, or that could match anywhere. */
  static @Nullable RegexAutomaton parse(Pattern pattern) {
    String regex = pattern.pattern();
    try {
      if (UNSUPPORTED.matcher(regex).find() || Pattern.compile(regex).flags() != pattern.flags()) {
        return null;
      }
      RegexAutomatonParser parser = new RegexAutomatonParser(regex);
      Part whole = parser.alternatives();
      parser.automaton.setEnds(whole.first, whole.last);
      return whole.canBeEmpty ? null : parser.automaton;
    } catch (PatternSyntaxException unusual) {
      return null;
    }
  }

  private Part alternatives() {
    Part all = sequence();
    while (regex.startsWith("|", at)) {
      at++;
      Part next = sequence();
      all =
          new Part(all.first | next.first, all.last | next.last, all.canBeEmpty || next.canBeEmpty);
    }
    return all;
  }

  private Part sequence() {
    Part all = EMPTY;
    while (at < regex.length() && "|)".indexOf(regex.charAt(at)) < 0) {
      Part next = repeated(item());
      automaton.link(all.last, next.first);
      all =
          new Part(
              all.first | (all.canBeEmpty ? next.first : 0),
              next.last | (next.canBeEmpty ? all.last : 0),
              all.canBeEmpty && next.canBeEmpty);
    }
    return all;
  }

  private Part repeated(Part item) {
    String repeat = take(REPEAT);
    if (repeat.isEmpty()) {
      return item;
    }
    if (!repeat.startsWith("?")) {
      automaton.link(item.last, item.first);
    }
    boolean optional = "?*".indexOf(repeat.charAt(0)) >= 0 || repeat.startsWith("{0");
    return new Part(item.first, item.last, item.canBeEmpty || optional);
  }

  private Part item() {
    String set = take(FLAGS);
    flags += set;
    if (!set.isEmpty() || !take(ANCHOR).isEmpty()) {
      return EMPTY;
    }
    String opening = take(GROUP);
    if (!opening.isEmpty()) {
      return group(opening);
    }
    long state =
        automaton.addState(
            regex.startsWith("[", at)
                ? characterClass()
                : Pattern.compile(flags + take(CHARACTER)));
    return new Part(state, state, false);
  }

  private Part group(String opening) {
    String outer = flags;
    flags += opening.endsWith(":") ? opening.replace(':', ')') : "";
    Part inner = alternatives();
    flags = outer;
    at++;
    // What a last lookahead demands must follow, just as if it were a part of the match.
    boolean isLastLookahead = opening.equals("(?=") && at == regex.length();
    return (opening.endsWith("=") || opening.endsWith("!")) && !isLastLookahead ? EMPTY : inner;
  }

  /** A class ends at the first bracket with which Java accepts it. */
  private Pattern characterClass() {
    int start = at;
    while (true) {
      at = regex.indexOf(']', at + 1);
      try {
        Pattern characters =
            Pattern.compile(flags + regex.substring(start, Math.max(start, at) + 1));
        at++;
        return characters;
      } catch (PatternSyntaxException stillOpen) {
        if (at < 0) {
          throw stillOpen;
        }
      }
    }
  }

  private String take(Pattern token) {
    Matcher matcher = token.matcher(regex).region(at, regex.length());
    String taken = matcher.lookingAt() ? matcher.group() : "";
    at += taken.length();
    return taken;
  }
}
