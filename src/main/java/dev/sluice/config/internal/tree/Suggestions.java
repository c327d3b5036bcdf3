package dev.sluice.config.internal.tree;

import java.util.Collection;
import java.util.Comparator;
import java.util.Optional;
import java.util.regex.Pattern;

/** Finds the name that was probably meant. */
public final class Suggestions {
  private static final int MAX_LISTED = 30;
  private static final int MAX_LENGTH = 100;

  private static final Pattern WORD_START =
      Pattern.compile("(?<=\\p{Ll})(?=\\p{Lu})|[^\\p{Alnum}]");

  private Suggestions() {}

  /**
   * Ends a message: with the nearest name if one is near, else with the choices if they are few.
   */
  public static String among(String unknown, Collection<String> known) {
    Optional<String> nearest = nearest(unknown, known);
    if (nearest.isPresent()) {
      return "; did you mean \"" + nearest.get() + "\"?";
    }
    return known.isEmpty() || known.size() > MAX_LISTED
        ? ""
        : "; the choices are " + String.join(", ", known);
  }

  /**
   * The known name that is fewest slips away; failing that, one that holds the unknown one, or is
   * its beginning.
   */
  public static Optional<String> nearest(String unknown, Collection<String> known) {
    String given = Node.Mapping.fold(unknown);
    if (given.length() > MAX_LENGTH) {
      return Optional.empty();
    }
    Optional<String> bySlips =
        known.stream()
            .sorted()
            .min(Comparator.comparingInt(name -> slips(given, Node.Mapping.fold(name))))
            .filter(
                name ->
                    slips(given, Node.Mapping.fold(name)) <= Math.min(3, (given.length() + 1) / 3));
    return bySlips.or(
        () ->
            known.stream()
                .sorted()
                .filter(name -> overlaps(given, name))
                .min(Comparator.comparingInt(String::length)));
  }

  private static boolean overlaps(String given, String known) {
    String name = Node.Mapping.fold(known);
    return Math.min(given.length(), name.length()) >= 4
        && (name.startsWith(given) || given.startsWith(name) || isAmongWords(given, known));
  }

  /** A part of a word, as "port" is of "supportedProtocols", is only a coincidence. */
  private static boolean isAmongWords(String given, String known) {
    String[] words = WORD_START.split(known, -1);
    for (int first = 0; first < words.length; first++) {
      StringBuilder run = new StringBuilder();
      for (int last = first; last < words.length; last++) {
        if (given.contentEquals(run.append(Node.Mapping.fold(words[last])))) {
          return true;
        }
      }
    }
    return false;
  }

  /** Edit distance, in which swapping two neighbours is one slip. */
  static int slips(String one, String other) {
    int[][] cost = new int[one.length() + 1][other.length() + 1];
    for (int i = 0; i <= one.length(); i++) {
      for (int j = 0; j <= other.length(); j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        int change = cost[i - 1][j - 1] + (one.charAt(i - 1) == other.charAt(j - 1) ? 0 : 1);
        cost[i][j] = Math.min(change, 1 + Math.min(cost[i - 1][j], cost[i][j - 1]));
        if (i > 1
            && j > 1
            && one.charAt(i - 1) == other.charAt(j - 2)
            && one.charAt(i - 2) == other.charAt(j - 1)) {
          cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
      }
    }
    return cost[one.length()][other.length()];
  }
}
