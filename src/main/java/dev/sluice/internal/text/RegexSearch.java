package dev.sluice.internal.text;

import java.util.BitSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The matches of a regex in one text, within a budget of steps.
 *
 * <p>Java tries a regex at every offset, so {@code \w+@} reads a long word once for each of its
 * letters. When a search turns out costly, it goes on only at the offsets that an automaton finds.
 */
final class RegexSearch {
  private static final long BASE_STEPS = 2_000_000;
  private static final long STEPS_PER_CHAR = 100;

  /** The share of the budget that a search gets before the automaton is asked. */
  private static final long UNGUIDED_STEPS_PER_CHAR = 20;

  private final Pattern pattern;
  private final @Nullable RegexAutomaton automaton;
  private final String text;
  private final boolean cut;
  private MeteredText metered;
  private Matcher matcher;
  private @Nullable BitSet starts;
  private int from;
  private int start;
  private int end;
  private int safeEnd;

  /** With {@code cut}, the text is only the beginning of what was logged. */
  RegexSearch(Pattern pattern, @Nullable RegexAutomaton automaton, String text, boolean cut) {
    this.pattern = pattern;
    this.automaton = automaton;
    this.text = text;
    this.cut = cut;
    safeEnd = text.length();
    long unguided = UNGUIDED_STEPS_PER_CHAR * (text.length() + 100);
    metered = new MeteredText(text, automaton == null ? budget() : unguided);
    matcher = newMatcher();
  }

  private long budget() {
    return BASE_STEPS + STEPS_PER_CHAR * text.length();
  }

  private Matcher newMatcher() {
    return pattern.matcher(metered).useTransparentBounds(true).useAnchoringBounds(false);
  }

  /**
   * Finds the next match. Throws {@link MeteredText.Exhausted} or {@link StackOverflowError} if
   * that is too costly.
   *
   * @param roughly whether a match that is too deep for the stack may be given as all that it could
   *     cover, without groups
   */
  boolean find(boolean roughly) {
    if (starts == null) {
      try {
        return cut ? tryEachStart(false) : matcher.find() && found(matcher.start(), matcher.end());
      } catch (MeteredText.Exhausted | StackOverflowError costly) {
        if (automaton == null) {
          throw costly;
        }
        starts = automaton.starts(text, cut);
        metered = new MeteredText(text, budget());
        matcher = newMatcher();
      }
    }
    return tryEachStart(roughly);
  }

  private boolean tryEachStart(boolean roughly) {
    for (; from < text.length(); from = text.offsetByCodePoints(from, 1)) {
      if (starts != null) {
        int next = starts.nextSetBit(from);
        if (next < 0) {
          return false;
        }
        from = next;
      }
      boolean matches;
      try {
        matches = matcher.region(from, text.length()).lookingAt();
      } catch (StackOverflowError tooDeep) {
        if (!roughly || automaton == null) {
          throw tooDeep;
        }
        return found(from, automaton.farthestEnd(metered, from, cut));
      }
      if (cut && matcher.hitEnd()) {
        safeEnd = from;
        return false;
      }
      if (matches) {
        return found(from, matcher.end());
      }
    }
    return false;
  }

  private boolean found(int start, int end) {
    this.start = start;
    this.end = end;
    from = end > start || end == text.length() ? end : text.offsetByCodePoints(end, 1);
    return true;
  }

  int start() {
    return start;
  }

  int end() {
    return end;
  }

  /** The groups of the last match. */
  Matcher groups() {
    return matcher;
  }

  /**
   * Where the text must end, once all matches are found. A cut may have gone through a match, and
   * left a half that no longer is one; so this is the first offset from which the regex wants to
   * read past the cut.
   */
  int safeEnd() {
    return safeEnd;
  }
}
