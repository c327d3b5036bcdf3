package dev.sluice.internal.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Tells in one pass over a text that none of several regexes is found in it, at a cost that does
 * not grow with their number. It errs only towards "may match". Any thread may use it.
 *
 * <p>It is a deterministic automaton, made from the sets of {@link RegexStates} that a text can
 * reach. All characters beyond ASCII are one symbol to it.
 */
public final class RegexScreen {

  /**
   * Rows are made nearest first, so those beyond this are ones that few texts reach. They count as
   * a match.
   */
  private static final int MAX_ROWS = 4096;

  private static final int MATCH_ROW = 0;
  private static final int START_ROW = 1;

  /** The column of the bytes that go on with a character, which leave the row as it is. */
  private static final int CONTINUATION = 0;

  /** A class that names nothing beyond ASCII, and is no negation. */
  private static final Pattern SPELT_IN_ASCII =
      Pattern.compile(
          "(?:\\(\\?[idmsu-]*\\))*+(?!\\.$|\\(\\?)(?:[ -~&&[^\\\\^]]|\\\\[dwstnrf\\p{Punct} ])++");

  /** The letters beyond ASCII whose case folds into it. */
  private static final String FOLDING_INTO_ASCII = "\u0130\u0131\u017f\u212a";

  private final int[] columns = new int[256];

  /** For each row and column, the offset of the next row. */
  private final int[] table;

  private final int start;

  /**
   * A regex that an automaton cannot follow, such as one with a back reference, makes every text a
   * possible match.
   */
  public RegexScreen(List<Pattern> regexes) {
    RegexStates states = new RegexStates();
    if (regexes.stream().allMatch(regex -> RegexAutomatonParser.addClosely(regex, states))) {
      List<BitSet> symbols = fillColumns(states);
      table = rows(states, symbols);
      start = START_ROW * (symbols.size() + 1);
    } else {
      table = new int[1];
      start = MATCH_ROW;
    }
  }

  /** Whether one of the regexes may be found between two positions. */
  public boolean mayMatch(byte[] utf8, int from, int to) {
    // Each step waits for the one before it, so the two halves are read side by side.
    int half = (to - from) / 2;
    int first = start;
    int second = start;
    for (int i = from; i < from + half; i++) {
      first = next(first, utf8[i]);
      second = next(second, utf8[to - from - half + i]);
    }
    // What may have begun in the first half is followed until it ends.
    for (int i = from + half; i < to && (first != start || i < to - half); i++) {
      first = next(first, utf8[i]);
    }
    return first == MATCH_ROW || second == MATCH_ROW;
  }

  private int next(int row, byte utf8) {
    return table[row + columns[utf8 & 0xFF]];
  }

  /** The same, for a whole string. */
  public boolean mayMatch(String text) {
    int row = start;
    for (int i = 0; i < text.length(); ) {
      int c = text.codePointAt(i);
      i += Character.charCount(c);
      row = table[row + columns[c < RegexStates.ASCII ? c : 0xFF]];
    }
    return row == MATCH_ROW;
  }

  /**
   * Gives the bytes that the same states take one column, and returns those states for each column
   * after the first.
   */
  private List<BitSet> fillColumns(RegexStates states) {
    BitSet beyondAscii = new BitSet();
    for (int state = 0; state < states.size(); state++) {
      beyondAscii.set(state, mayGoBeyondAscii(states.characters(state)));
    }
    BitSet[] takers = new BitSet[RegexStates.ASCII];
    Arrays.setAll(takers, c -> new BitSet());
    for (int each = 0; each < states.size(); each++) {
      int state = each;
      states.ascii(state).stream().forEach(c -> takers[c].set(state));
    }
    // Half a surrogate pair is written as a question mark.
    takers['?'].or(beyondAscii);

    Map<BitSet, Integer> known = new LinkedHashMap<>();
    for (int b = 0; b < columns.length; b++) {
      BitSet symbol = b < RegexStates.ASCII ? takers[b] : beyondAscii;
      columns[b] =
          (b & 0xC0) == 0x80
              ? CONTINUATION
              : known.computeIfAbsent(symbol, absent -> known.size() + 1);
    }
    return List.copyOf(known.keySet());
  }

  private static boolean mayGoBeyondAscii(Pattern characters) {
    return !SPELT_IN_ASCII.matcher(characters.pattern()).matches()
        || characters.matcher(FOLDING_INTO_ASCII).find();
  }

  /** A row stands for the states that may come next. */
  private static int[] rows(RegexStates states, List<BitSet> symbols) {
    int width = symbols.size() + 1;
    List<BitSet> rows = new ArrayList<>(List.of(new BitSet(), states.first));
    Map<BitSet, Integer> known = new HashMap<>(Map.of(states.first, START_ROW));
    int[] table = new int[16 * width];
    for (int row = START_ROW; row < rows.size(); row++) {
      table = (row + 1) * width <= table.length ? table : Arrays.copyOf(table, 2 * table.length);
      table[row * width + CONTINUATION] = row * width;
      for (int column = 1; column < width; column++) {
        BitSet next = after(states, rows.get(row), symbols.get(column - 1));
        if (next != null
            && rows.size() < MAX_ROWS
            && known.putIfAbsent(next, rows.size()) == null) {
          rows.add(next);
        }
        table[row * width + column] = known.getOrDefault(next, MATCH_ROW) * width;
      }
    }
    return Arrays.copyOf(table, rows.size() * width);
  }

  /** The states that may come after a symbol; null if it can end a match. */
  private static @Nullable BitSet after(RegexStates states, BitSet allowed, BitSet takers) {
    BitSet taken = (BitSet) allowed.clone();
    taken.and(takers);
    if (taken.intersects(states.last)) {
      return null;
    }
    BitSet next = (BitSet) states.first.clone();
    for (int state = taken.nextSetBit(0); state >= 0; state = taken.nextSetBit(state + 1)) {
      next.or(states.following(state));
    }
    return next;
  }
}
