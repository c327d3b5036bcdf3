package dev.sluice.internal.text;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The states of one or more regexes in Glushkov's construction: one for each character or class,
 * with the states that may follow it.
 */
final class RegexStates {
  static final int ASCII = 128;

  /** The states that a match can begin with, and end with. */
  final BitSet first = new BitSet();

  final BitSet last = new BitSet();

  private final List<Pattern> classes = new ArrayList<>();
  private final List<BitSet> following = new ArrayList<>();
  private final Map<String, BitSet> asciiByClass = new HashMap<>();

  /** Returns a set of just the new state. */
  BitSet add(Pattern characters) {
    BitSet state = new BitSet();
    state.set(classes.size());
    classes.add(characters);
    following.add(new BitSet());
    return state;
  }

  /** Lets any of some states be followed by any of others. */
  void link(BitSet from, BitSet to) {
    from.stream().forEach(state -> following.get(state).or(to));
  }

  int size() {
    return classes.size();
  }

  Pattern characters(int state) {
    return classes.get(state);
  }

  BitSet following(int state) {
    return following.get(state);
  }

  /** The ASCII characters that a state takes. */
  BitSet ascii(int state) {
    return asciiByClass.computeIfAbsent(
        characters(state).pattern(),
        absent -> {
          BitSet taken = new BitSet(ASCII);
          Matcher matcher = characters(state).matcher("");
          for (int c = 0; c < ASCII; c++) {
            taken.set(c, matcher.reset(Character.toString(c)).matches());
          }
          return taken;
        });
  }
}
