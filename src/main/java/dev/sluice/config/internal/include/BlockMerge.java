package dev.sluice.config.internal.include;

import dev.sluice.config.internal.tree.Node;
import dev.sluice.config.internal.tree.Trees;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** Lays a block over one that it includes. */
final class BlockMerge {
  /** What a value is, which decides how it merges. */
  private enum Role {
    BLOCK,
    LOGGERS,
    LOGGER,
    APPENDERS,
    /** Another list to which each file adds. */
    JOINED,
    /** Options, whose names have several spellings. */
    OPTIONS,
    /** Perhaps keys of the user's own, which are taken as written. */
    OTHER;

    Role of(String key) {
      String option = Node.Mapping.fold(key);
      if (this == LOGGERS) {
        return LOGGER;
      } else if (this == BLOCK && option.equals("loggers")) {
        return LOGGERS;
      }
      if (this != BLOCK && this != LOGGER) {
        return OTHER;
      }
      return switch (option) {
        case "appenders" -> APPENDERS;
        case "filters", "masks", "throwablefilters" -> JOINED;
        default -> OTHER;
      };
    }
  }

  private BlockMerge() {}

  static Node.Mapping merge(Node.Mapping base, Node.Mapping own) {
    // A key whose entries are all commented out must not take the included ones away.
    List<Node.Entry> set = own.entries().stream().filter(each -> !each.value().isEmpty()).toList();
    return maps(base, new Node.Mapping(set, own.origin()), Role.BLOCK);
  }

  private static Node values(Node baseValue, Node ownValue, Role role) {
    if (role == Role.OTHER && baseValue instanceof Node.Scalar && ownValue instanceof Node.Scalar) {
      // A variable's text, such as a pattern, may only look like a map.
      return ownValue;
    }
    Node base = longForm(baseValue, role);
    Node own = longForm(ownValue, role);
    if (base instanceof Node.Mapping under
        && own instanceof Node.Mapping over
        && isSameKind(under, over)) {
      return maps(
          under, over, role == Role.OTHER && under.option("type") != null ? Role.OPTIONS : role);
    } else if ((role == Role.APPENDERS || role == Role.JOINED)
        && base instanceof Node.Sequence under
        && own instanceof Node.Sequence over
        && !over.items().isEmpty()) {
      return lists(
          under, over, role == Role.APPENDERS ? BlockMerge::appenderIdentity : Trees::content);
    }
    return ownValue;
  }

  private static Node longForm(Node value, Role role) {
    Node node = Trees.structured(value);
    return role == Role.LOGGER && node instanceof Node.Scalar && !node.isEmpty()
        ? new Node.Mapping(List.of(), node.origin()).with("level", node)
        : node;
  }

  /** The options of one type mean nothing to another, nor those of a definition to a reference. */
  private static boolean isSameKind(Node.Mapping base, Node.Mapping own) {
    String type = textOf(own, "type");
    return type.isEmpty()
        ? own.option("ref") == null || base.option("type") == null
        : base.option("ref") == null
            && Node.Mapping.fold(type).equals(Node.Mapping.fold(textOf(base, "type")));
  }

  private static Node.Mapping maps(Node.Mapping base, Node.Mapping own, Role role) {
    UnaryOperator<String> spelling =
        role == Role.LOGGERS || role == Role.OTHER ? key -> key : Node.Mapping::fold;
    Map<String, Node> under = new HashMap<>();
    base.entries().forEach(entry -> under.put(spelling.apply(entry.key()), entry.value()));
    List<Node.Entry> over = new ArrayList<>();
    for (Node.Entry entry : own.entries()) {
      Node earlier = under.remove(spelling.apply(entry.key()));
      over.add(
          earlier == null
              ? entry
              : new Node.Entry(
                  entry.key(),
                  entry.origin(),
                  values(earlier, entry.value(), role.of(entry.key()))));
    }
    List<Node.Entry> entries = new ArrayList<>(base.entries());
    entries.removeIf(entry -> !under.containsKey(spelling.apply(entry.key())));
    entries.addAll(over);
    return new Node.Mapping(entries, own.origin());
  }

  /**
   * Its own come first: they keep their indexes and default names, and its filters decide first.
   */
  private static Node lists(
      Node.Sequence base, Node.Sequence own, Function<Node, Object> identity) {
    Map<Object, Node> under = new HashMap<>();
    base.items().forEach(item -> under.put(identity.apply(item), item));
    List<Node> items = new ArrayList<>();
    for (Node item : own.items()) {
      Node earlier = under.remove(identity.apply(item));
      items.add(earlier == null ? item : values(earlier, item, Role.OPTIONS));
    }
    base.items().stream()
        .filter(item -> under.containsKey(identity.apply(item)))
        .forEach(items::add);
    return new Node.Sequence(items, own.origin());
  }

  /** Equal for two definitions of one name, two references to one, and entries written alike. */
  private static Object appenderIdentity(Node item) {
    Node node = Trees.structured(item);
    if (node instanceof Node.Mapping mapping && mapping.option("ref") != null) {
      return textOf(mapping, "ref");
    } else if (node instanceof Node.Mapping mapping && mapping.option("name") != null) {
      return Map.entry("name", textOf(mapping, "name"));
    }
    return node instanceof Node.Scalar name ? name.text() : Trees.content(node);
  }

  private static String textOf(Node.Mapping mapping, String option) {
    Node.Entry entry = mapping.option(option);
    return entry != null && entry.value() instanceof Node.Scalar scalar ? scalar.text() : "";
  }
}
