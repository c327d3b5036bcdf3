package dev.sluice.config.internal.tree;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Makes a tree plain: merge keys applied, repeated keys settled, variables substituted, and its
 * size bounded.
 */
public final class Expansion {
  private static final int MAX_VALUES = 500_000;

  private final Problems problems;
  private boolean substitutes = true;
  private int values;

  /** Reports to the given problems. */
  public Expansion(Problems problems) {
    this.problems = problems;
  }

  /** Returns the plain tree. Throws {@link Refusal} for one that aliases blow up. */
  public Node expand(Node node, String path) {
    return expand(node, path, 0);
  }

  /** The same, for a tree that a variable supplied: nothing in it is substituted again. */
  Node flatten(Node node) {
    substitutes = false;
    return expand(node, "");
  }

  private Node expand(Node node, String path, int depth) {
    count(node, depth);
    if (node instanceof Node.Mapping mapping) {
      Map<String, Node.Entry> entries = new LinkedHashMap<>();
      for (Node.Entry entry : merged(mapping, path, depth)) {
        Node key =
            substitute(new Node.Scalar(entry.key(), Node.Style.QUOTED, entry.origin()), path);
        if (key instanceof Node.Scalar name) {
          Node.Entry earlier = entries.put(name.text(), entry);
          if (earlier != null) {
            problems.repeated(entry, earlier, path + "." + name.text());
          }
        }
      }
      List<Node.Entry> expanded = new ArrayList<>();
      for (Map.Entry<String, Node.Entry> each : entries.entrySet()) {
        Node.Entry entry = each.getValue();
        expanded.add(
            new Node.Entry(
                each.getKey(),
                entry.origin(),
                expand(entry.value(), path + "." + each.getKey(), depth + 1)));
      }
      return new Node.Mapping(expanded, node.origin());
    }
    if (node instanceof Node.Sequence sequence) {
      List<Node> items = new ArrayList<>();
      for (Node item : sequence.items()) {
        items.add(expand(item, path + "[" + items.size() + "]", depth + 1));
      }
      return new Node.Sequence(items, node.origin());
    }
    return node instanceof Node.Scalar scalar ? substitute(scalar, path) : node;
  }

  /** A map's own entries, after those that its merge keys bring and it does not have itself. */
  List<Node.Entry> merged(Node.Mapping mapping, String path, int depth) {
    Map<String, Node.Entry> inherited = new LinkedHashMap<>();
    List<Node.Entry> own = new ArrayList<>();
    for (Node.Entry entry : mapping.entries()) {
      count(mapping, depth);
      if (!entry.key().equals("<<")) {
        own.add(entry);
        continue;
      }
      for (Node source :
          entry.value() instanceof Node.Sequence list ? list.items() : List.of(entry.value())) {
        if (source instanceof Node.Mapping other) {
          Map<String, Node.Entry> last = new LinkedHashMap<>();
          merged(other, path, depth + 1).forEach(each -> last.put(each.key(), each));
          last.forEach(inherited::putIfAbsent);
        } else {
          problems.error(
              entry.origin(),
              path,
              source instanceof Node.Unreadable unreadable
                  ? unreadable.reason()
                  : "a merge key takes a map or a list of maps, as in <<: *defaults");
        }
      }
    }
    for (Node.Entry entry : own) {
      inherited.remove(entry.key());
    }
    own.addAll(0, inherited.values());
    return own;
  }

  private void count(Node node, int depth) {
    if (node instanceof Node.Unreadable unreadable) {
      throw new Refusal(node.origin(), unreadable.reason());
    }
    if (++values > MAX_VALUES || depth > YamlReader.MAX_DEPTH) {
      throw new Refusal(
          node.origin(),
          "with its aliases expanded, the block is more than "
              + MAX_VALUES
              + " values, or "
              + YamlReader.MAX_DEPTH
              + " deep");
    }
  }

  private Node substitute(Node.Scalar scalar, String path) {
    if (!substitutes || !scalar.text().contains("${")) {
      return scalar;
    }
    String text;
    try {
      text = Variables.substitute(scalar.text(), problems.secrets());
    } catch (IllegalArgumentException e) {
      problems.error(scalar.origin(), path, String.valueOf(e.getMessage()));
      return new Node.Broken(scalar.origin());
    }
    if (Variables.hasLookup(scalar.text())) {
      // A secret is taken letter for letter, and is not shown.
      return new Node.Scalar(text, Node.Style.SECRET, scalar.origin());
    }
    if (!scalar.isPlain()) {
      return new Node.Scalar(text, Node.Style.SUPPLIED_QUOTED, scalar.origin());
    }
    // Dropwizard substitutes before it parses, so its users put quotes inside their variables.
    Node.Scalar supplied = new Node.Scalar(text.strip(), Node.Style.SUPPLIED, scalar.origin());
    boolean quoted = supplied.text().startsWith("\"") || supplied.text().startsWith("'");
    return quoted && YamlReader.fragment(supplied) instanceof Node.Scalar inner
        ? new Node.Scalar(inner.text(), Node.Style.SUPPLIED_QUOTED, scalar.origin())
        : supplied;
  }
}
