package dev.sluice.internal.text;

import java.util.BitSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.jspecify.annotations.Nullable;

/**
 * Makes the {@link RegexStates} of a valid regex. It leaves out anchors and lookarounds, and reads
 * a count as "any number", all of which only adds matches.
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

  /** The longest run of a count that is spelt out, and the number of states from which none is. */
  private static final int MAX_COPIES = 32;

  private static final int MAX_STATES = 4096;

  /** A part of the regex: the states that it can begin and end with. */
  private record Part(BitSet first, BitSet last, boolean canBeEmpty) {}

  private static final Part EMPTY = new Part(new BitSet(), new BitSet(), true);

  private final RegexStates states;
  private final String regex;
  private final boolean closely;
  private String flags = "";
  private int at;

  private RegexAutomatonParser(String regex, RegexStates states, boolean closely) {
    this.regex = regex;
    this.states = states;
    this.closely = closely;
  }

  /** Returns null for a regex that an automaton cannot follow, or that could match anywhere. */
  static @Nullable RegexAutomaton parse(Pattern pattern) {
    RegexStates states = new RegexStates();
    return add(pattern, states, false) ? new RegexAutomaton(states) : null;
  }

  /**
   * Adds the states of a regex with the least number of each count spelt out, and with the text
   * that a first lookbehind asks for. They tell whether a text holds a match, but not where.
   * Returns false where {@link #parse} returns null.
   */
  static boolean addClosely(Pattern pattern, RegexStates states) {
    return add(pattern, states, true);
  }

  private static boolean add(Pattern pattern, RegexStates states, boolean closely) {
    String regex = pattern.pattern();
    try {
      if (UNSUPPORTED.matcher(regex).find() || Pattern.compile(regex).flags() != pattern.flags()) {
        return false;
      }
      Part whole = new RegexAutomatonParser(regex, states, closely).alternatives();
      states.first.or(whole.first);
      states.last.or(whole.last);
      return !whole.canBeEmpty;
    } catch (PatternSyntaxException unusual) {
      return false;
    }
  }

  private Part alternatives() {
    Part all = sequence();
    while (regex.startsWith("|", at)) {
      at++;
      Part next = sequence();
      all =
          new Part(
              union(all.first, next.first),
              union(all.last, next.last),
              all.canBeEmpty || next.canBeEmpty);
    }
    return all;
  }

  private Part sequence() {
    Part all = EMPTY;
    while (at < regex.length() && "|)".indexOf(regex.charAt(at)) < 0) {
      all = then(all, repeatedItem());
    }
    return all;
  }

  private Part then(Part one, Part next) {
    states.link(one.last, next.first);
    return new Part(
        one.canBeEmpty ? union(one.first, next.first) : one.first,
        next.canBeEmpty ? union(one.last, next.last) : next.last,
        one.canBeEmpty && next.canBeEmpty);
  }

  private static BitSet union(BitSet one, BitSet other) {
    BitSet both = (BitSet) one.clone();
    both.or(other);
    return both;
  }

  private Part repeatedItem() {
    int start = at;
    Part item = item();
    String repeat = take(REPEAT);
    if (repeat.isEmpty()) {
      return item;
    }
    int end = at;
    int least =
        repeat.startsWith("{")
            ? Integer.parseInt(repeat.split("\\D", -1)[1])
            : repeat.startsWith("+") ? 1 : 0;
    Part copies = EMPTY;
    int count = 1;
    for (;
        closely
            && !regex.startsWith("(?<=", start)
            && count < Math.min(least, MAX_COPIES)
            && states.size() < MAX_STATES;
        count++) {
      at = start;
      copies = then(copies, item());
    }
    at = end;
    if (!repeat.startsWith("?") && !repeat.startsWith("{" + count + "}")) {
      states.link(item.last, item.first);
    }
    return then(copies, new Part(item.first, item.last, item.canBeEmpty || least == 0));
  }

  private Part item() {
    if (regex.startsWith("{", at)) {
      throw new PatternSyntaxException("a count of a count", regex, at);
    }
    String set = take(FLAGS);
    flags += set;
    if (!set.isEmpty() || !take(ANCHOR).isEmpty()) {
      return EMPTY;
    }
    String opening = take(GROUP);
    if (!opening.isEmpty()) {
      return group(opening);
    }
    BitSet state =
        states.add(
            regex.startsWith("[", at)
                ? characterClass()
                : Pattern.compile(flags + take(CHARACTER)));
    return new Part(state, state, false);
  }

  private Part group(String opening) {
    boolean isFirstLookbehind =
        closely
            && opening.equals("(?<=")
            && FLAGS.matcher(regex.substring(0, at)).replaceAll("").equals(opening);
    String outer = flags;
    flags += opening.endsWith(":") ? opening.replace(':', ')') : "";
    Part inner = alternatives();
    flags = outer;
    at++;
    // What a last lookahead or a first lookbehind demands must be there, just as if it were a part
    // of the match.
    boolean isLastLookahead = opening.equals("(?=") && at == regex.length();
    return (opening.endsWith("=") || opening.endsWith("!"))
            && !isLastLookahead
            && !isFirstLookbehind
        ? EMPTY
        : inner;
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
