package dev.sluice.internal.mask;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The names of all {@code keys} masks, as one tree that is read from a key's last letter backwards.
 * So the cost of a look-up does not grow with their number. Case, dashes, dots and underscores do
 * not count.
 */
final class KeyNames {
  private final Node root = new Node();

  private static final class Node {
    String letters = "";
    final List<Node> children = new ArrayList<>();
    @Nullable String replacement;

    @Nullable Node child(char letter) {
      int index = letters.indexOf(letter);
      return index < 0 ? null : children.get(index);
    }
  }

  /** Whether a key goes on with this character. */
  static boolean isPart(char c) {
    return Character.isLetterOrDigit(c) || isJoiner(c);
  }

  private static boolean isJoiner(char c) {
    return c == '_' || c == '-' || c == '.';
  }

  /** A regex that finds the name in every spelling. */
  static Pattern sign(String name) {
    return Pattern.compile(
        name.codePoints()
            .filter(c -> c > Character.MAX_VALUE || !isJoiner((char) c))
            .mapToObj(
                c -> (c < 128 && !Character.isLetterOrDigit(c) ? "\\" : "") + Character.toString(c))
            .collect(Collectors.joining("[-_.]*", "(?iu)", "")));
  }

  private static char fold(char c) {
    return Character.toLowerCase(Character.toUpperCase(c));
  }

  boolean isEmpty() {
    return root.children.isEmpty();
  }

  void add(String name, String replacement) {
    Node node = root;
    for (int i = name.length() - 1; i >= 0; i--) {
      if (!isJoiner(name.charAt(i))) {
        char letter = fold(name.charAt(i));
        Node child = node.child(letter);
        if (child == null) {
          child = new Node();
          node.letters += letter;
          node.children.add(child);
        }
        node = child;
      }
    }
    if (node.replacement == null) {
      node.replacement = replacement;
    }
  }

  /** The replacement for a whole key, such as {@code db_password} or {@code user[password][0]}. */
  @Nullable String replacementFor(String key) {
    int end = key.length();
    String replacement = endingAt(key, end);
    while (replacement == null && end > 0 && key.endsWith("]")) {
      char last = key.charAt(--end);
      if (last != '[' && last != ']' && !Character.isDigit(last)) {
        break;
      }
      replacement = endingAt(key, end);
    }
    return replacement;
  }

  /** The replacement for the longest name that ends just before this position, if any does. */
  @Nullable String endingAt(String text, int end) {
    String replacement = null;
    Node node = root;
    for (int i = end - 1; i >= 0; i--) {
      char c = text.charAt(i);
      if (!isJoiner(c)) {
        node = node.child(fold(c));
        if (node == null) {
          break;
        }
        replacement = node.replacement == null ? replacement : node.replacement;
      }
    }
    return replacement;
  }
}
