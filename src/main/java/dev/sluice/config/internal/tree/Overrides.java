package dev.sluice.config.internal.tree;

import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Applies system properties such as {@code sluice.logging.appenders[0].threshold} to a block. */
public final class Overrides {
  private static final Pattern STEP = Pattern.compile("\\[\\d{1,6}]|(?:\\\\\\.|[^.\\[])+");

  private final Node.Scalar value;

  private Overrides(Node.Scalar value) {
    this.value = value;
  }

  /**
   * Returns the block with every property that has the prefix applied, in the order of their names.
   */
  public static Node apply(String prefix, Properties properties, Node block, Problems problems) {
    Node result = block;
    for (String name : new TreeSet<>(properties.stringPropertyNames())) {
      if (name.startsWith(prefix)) {
        Origin origin = Origin.of("-D" + name);
        String path = name.substring(prefix.length());
        try {
          result =
              set(
                  result,
                  path,
                  new Node.Scalar(
                      properties.getProperty(name, "").strip(), Node.Style.SUPPLIED, origin));
        } catch (IllegalArgumentException e) {
          problems.error(origin, "logging." + path, String.valueOf(e.getMessage()));
        }
      } else if (prefix.startsWith("sluice.")
          && name.startsWith("sluice.")
          && isNearMiss(name.split("\\.", -1)[1])) {
        problems.warn(
            Origin.of("-D" + name),
            "",
            "is not read; Sluice reads sluice.config, sluice.debug, and overrides such as"
                + " sluice.logging.level");
      }
    }
    return result;
  }

  private static boolean isNearMiss(String word) {
    List<String> known = List.of("config", "debug", "logging");
    return word.matches("level|loggers|appenders.*")
        || (!known.contains(word) && Suggestions.nearest(word, known).isPresent());
  }

  /**
   * Returns the block with the value at a path. Throws {@link IllegalArgumentException} if the path
   * leads nowhere.
   */
  public static Node set(Node block, String path, Node.Scalar value) {
    List<String> steps =
        new ArrayList<>(
            STEP.matcher(path).results().map(step -> step.group().replace("\\.", ".")).toList());
    if (steps.isEmpty() || steps.size() > YamlReader.MAX_DEPTH) {
      throw new IllegalArgumentException("this is not the path of an option");
    }
    boolean logger = steps.size() > 1 && steps.get(0).equals("loggers");
    if (logger) {
      // A logger's name has dots of its own, and runs up to the first option of a logger.
      int end = 2;
      while (end < steps.size() && !isLoggerOption(steps, end, value.text())) {
        end++;
      }
      String name = String.join(".", steps.subList(1, end));
      steps.subList(1, end).clear();
      steps.add(1, name);
    }
    return new Overrides(value).set(block, steps, 0, logger);
  }

  /** A package may be named like an option, so what follows the name decides. */
  private static boolean isLoggerOption(List<String> steps, int at, String value) {
    boolean last = at == steps.size() - 1;
    return switch (steps.get(at)) {
      case "level", "additive" -> last;
      case "appenders", "filters" ->
          last
              ? !BlockLikeness.isLevel(value) && !value.startsWith("{")
              : steps.get(at + 1).startsWith("[");
      default -> false;
    };
  }

  private Node set(@Nullable Node old, List<String> steps, int at, boolean logger) {
    Node node = old == null || old.isEmpty() ? null : Trees.structured(old);
    boolean atLogger = logger && at == 2;
    if (at == steps.size()) {
      // A level alone leaves a logger's appenders as they are.
      return atLogger && node instanceof Node.Mapping mapping && !value.text().startsWith("{")
          ? mapping.with("level", value)
          : value;
    }
    if (node instanceof Node.Broken) {
      return node;
    }
    if (steps.get(at).startsWith("[")) {
      return setItem(node, steps, at, logger);
    }
    Node.Mapping empty = new Node.Mapping(List.of(), value.origin());
    if (node instanceof Node.Scalar shortForm && (atLogger || steps.get(at).equals("threshold"))) {
      node = empty.with(atLogger ? "level" : "ref", shortForm);
    }
    if (node != null && !(node instanceof Node.Mapping)) {
      throw new IllegalArgumentException(
          "\""
              + steps.get(Math.max(0, at - 1))
              + "\" is "
              + (node instanceof Node.Sequence
                  ? "a list; pick an entry, as in [0]"
                  : "a single value, with no keys in it"));
    }
    return setEntry(node == null ? empty : (Node.Mapping) node, steps, at, logger);
  }

  private Node setEntry(Node.Mapping mapping, List<String> steps, int at, boolean logger) {
    String key = steps.get(at);
    List<Node.Entry> entries = new ArrayList<>(mapping.entries());
    int found = indexOf(entries, key::equals);
    if (found < 0 && !(logger && at == 1)) {
      found = indexOf(entries, other -> Node.Mapping.fold(other).equals(Node.Mapping.fold(key)));
    }
    if (found < 0) {
      entries.add(new Node.Entry(key, value.origin(), set(null, steps, at + 1, logger)));
    } else {
      Node.Entry entry = entries.get(found);
      entries.set(
          found,
          new Node.Entry(entry.key(), entry.origin(), set(entry.value(), steps, at + 1, logger)));
    }
    return new Node.Mapping(entries, mapping.origin());
  }

  private Node setItem(@Nullable Node node, List<String> steps, int at, boolean logger) {
    if (node != null && !(node instanceof Node.Sequence)) {
      throw new IllegalArgumentException("what stands before " + steps.get(at) + " is not a list");
    }
    List<Node> items =
        node == null ? new ArrayList<>() : new ArrayList<>(((Node.Sequence) node).items());
    int index = Integer.parseInt(steps.get(at).replaceAll("\\D", ""));
    if (index > items.size()) {
      throw new IllegalArgumentException(
          "the list has "
              + items.size()
              + " entries; they count from [0], and ["
              + items.size()
              + "] adds one");
    }
    Node item = set(index < items.size() ? items.remove(index) : null, steps, at + 1, logger);
    items.add(index, item);
    return new Node.Sequence(items, node == null ? value.origin() : node.origin());
  }

  private static int indexOf(List<Node.Entry> entries, Predicate<String> matches) {
    return IntStream.range(0, entries.size())
        .filter(i -> matches.test(entries.get(i).key()))
        .max()
        .orElse(-1);
  }
}
