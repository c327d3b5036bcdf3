package dev.sluice.internal.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * An automaton that matches all that a regex does, and perhaps more, in one pass over a text. It
 * has a state for each character or class in the regex, and keeps a set of them in a {@code long}.
 */
final class RegexAutomaton {
  private final List<Pattern> classes = new ArrayList<>();
  private final long[] statesOfAscii = new long[RegexStates.ASCII];
  private final long[] following = new long[Long.SIZE];
  private final long[] preceding = new long[Long.SIZE];
  private final long first;
  private final long last;

  /** States beyond 64 share their bits, which only makes it match more. */
  RegexAutomaton(RegexStates states) {
    first = bits(states.first);
    last = bits(states.last);
    for (int state = 0; state < states.size(); state++) {
      long bit = 1L << (state % Long.SIZE);
      classes.add(states.characters(state));
      states.ascii(state).stream().forEach(c -> statesOfAscii[c] |= bit);
      following[state % Long.SIZE] |= bits(states.following(state));
      states.following(state).stream().forEach(next -> preceding[next % Long.SIZE] |= bit);
    }
  }

  private static long bits(BitSet states) {
    return Arrays.stream(states.toLongArray()).reduce(0, (one, other) -> one | other);
  }

  /** The offsets at which a match could begin, found by reading the text backwards. */
  BitSet starts(String text, boolean cut) {
    BitSet starts = new BitSet(text.length());
    Map<Integer, Long> known = new HashMap<>();
    long allowed = cut ? -1 : last;
    int at = text.length();
    while (at > 0) {
      int c = text.codePointBefore(at);
      at -= Character.charCount(c);
      long states = allowed & statesOf(c, known);
      if ((states & first) != 0) {
        starts.set(at);
      }
      allowed = last | neighbours(states, preceding);
    }
    return starts;
  }

  /** The farthest that a match from an offset could reach. */
  int farthestEnd(CharSequence text, int start, boolean cut) {
    Map<Integer, Long> known = new HashMap<>();
    long allowed = first;
    int end = start;
    int at = start;
    while (at < text.length() && allowed != 0) {
      int c = Character.codePointAt(text, at);
      at += Character.charCount(c);
      long states = allowed & statesOf(c, known);
      end = (states & last) == 0 ? end : at;
      allowed = neighbours(states, following);
    }
    return cut && allowed != 0 ? text.length() : end;
  }

  private static long neighbours(long states, long[] links) {
    long all = 0;
    for (long rest = states; rest != 0; rest &= rest - 1) {
      all |= links[Long.numberOfTrailingZeros(rest)];
    }
    return all;
  }

  private long statesOf(int c, Map<Integer, Long> known) {
    if (c < RegexStates.ASCII) {
      return statesOfAscii[c];
    }
    Long states = known.get(c);
    if (states == null) {
      long found = 0;
      for (int i = 0; i < classes.size(); i++) {
        found |=
            classes.get(i).matcher(Character.toString(c)).matches() ? 1L << (i % Long.SIZE) : 0;
      }
      states = found;
      known.put(c, states);
    }
    return states;
  }
}
