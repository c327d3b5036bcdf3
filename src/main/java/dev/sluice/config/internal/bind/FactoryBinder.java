package dev.sluice.config.internal.bind;

import dev.sluice.config.internal.tree.Node;
import dev.sluice.config.internal.tree.Problems;
import dev.sluice.config.internal.tree.Suggestions;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Picks a factory's class by its {@code type}, and binds the other keys to it. */
final class FactoryBinder {
  private final TypeCatalog catalog;
  private final BeanBinder beans;
  private final Problems problems;

  /** A map's type, and its entries but that one. */
  record Typed(String name, Class<?> type, List<Node.Entry> entries) {}

  FactoryBinder(TypeCatalog catalog, BeanBinder beans, Problems problems) {
    this.catalog = catalog;
    this.beans = beans;
    this.problems = problems;
  }

  /** A name alone is short for a map with only that type. */
  @Nullable Object bind(Node node, Kind kind, String path) {
    Node whole =
        node instanceof Node.Scalar
            ? new Node.Mapping(List.of(), node.origin()).with("type", node)
            : node;
    if (!(whole instanceof Node.Mapping mapping)) {
      problems.error(
          node.origin(), path, "must be a map with a \"type\", not " + Binder.describe(node));
      return null;
    }
    ForeignTypes.Foreign foreign = foreignType(mapping, kind);
    if (foreign != null) {
      return new ForeignBinder(beans)
          .bind(
              new Subject(mapping, path, typeName(mapping) + " " + kind.word(), List.of(), false),
              foreign,
              null);
    }
    Typed typed = typeOf(mapping, kind, path);
    // An appender's logFormat is made into a layout, whose one option is reported as the logFormat
    // itself.
    Subject subject =
        new Subject(
            mapping,
            path,
            typed == null ? "" : typed.name() + " " + kind.word(),
            List.of(),
            path.matches("(?i).*\\.log.?format"));
    return typed == null ? null : beans.bind(subject, typed.entries(), typed.type());
  }

  /** The type of another framework that a map names, if it does. */
  ForeignTypes.@Nullable Foreign foreignType(Node node, Kind kind) {
    return node instanceof Node.Mapping mapping
        ? catalog.findForeign(kind, typeName(mapping))
        : null;
  }

  static String typeName(Node.Mapping mapping) {
    Node.Entry entry = mapping.option("type");
    return entry != null && entry.value() instanceof Node.Scalar name ? name.text().strip() : "";
  }

  @Nullable Typed typeOf(Node.Mapping mapping, Kind kind, String path) {
    Node.Entry entry = mapping.option("type");
    if (entry == null || !(entry.value() instanceof Node.Scalar given)) {
      if (entry == null || !(entry.value() instanceof Node.Broken)) {
        problems.error(
            mapping.origin(),
            path,
            "needs a \"type\""
                + Suggestions.among("", catalog.names(kind))
                + (kind == Kind.APPENDER && mapping.option("name") != null
                    ? "; or, to adjust an included appender, exactly its name"
                    : ""));
      }
      return null;
    }
    String name = given.text().strip();
    for (String known : catalog.names(kind).contains(name) ? Set.of(name) : catalog.names(kind)) {
      Class<?> type =
          Node.Mapping.fold(known).equals(Node.Mapping.fold(name))
              ? catalog.find(kind, known)
              : null;
      if (type != null) {
        return new Typed(known, type, mapping.without("type").entries());
      }
    }
    String elsewhere =
        Arrays.stream(Kind.values())
            .filter(other -> other != kind && catalog.names(other).contains(name))
            .map(other -> " It is a type of " + other.word() + ".")
            .collect(Collectors.joining());
    problems.error(
        given.origin(),
        path + ".type",
        "unknown "
            + kind.word()
            + " type \""
            + name
            + "\""
            + Suggestions.among(name, catalog.allNames(kind)).replaceFirst("(?<!\\?)$", ".")
            + elsewhere
            + " If a jar adds it, check that the jar is on the class path, and that a fat jar"
            + " merges the files in META-INF/services.");
    return null;
  }
}
