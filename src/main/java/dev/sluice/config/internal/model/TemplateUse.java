package dev.sluice.config.internal.model;

import dev.sluice.config.internal.claims.RouteClaims;
import dev.sluice.config.internal.tree.Node;
import dev.sluice.spi.AppenderTemplate;

/**
 * An appender's definition with a placeholder in it.
 *
 * @param sample the definition as it was checked, with a harmless value
 */
public record TemplateUse(
    Node.Mapping mapping, String path, AppenderDefinition sample, RouteClaims files)
    implements AppenderTemplate {
  /** What stands for the value. */
  public static final String PLACEHOLDER = "%route";

  /**
   * Puts a value into the texts of a finished tree, where it can add no key and is never parsed or
   * substituted.
   */
  public static Node fill(Node node, String value) {
    if (node instanceof Node.Mapping map) {
      return new Node.Mapping(
          map.entries().stream()
              .map(entry -> new Node.Entry(entry.key(), entry.origin(), fill(entry.value(), value)))
              .toList(),
          node.origin());
    }
    if (node instanceof Node.Sequence list) {
      return new Node.Sequence(
          list.items().stream().map(item -> fill(item, value)).toList(), node.origin());
    }
    return node instanceof Node.Scalar scalar && scalar.text().contains(PLACEHOLDER)
        ? new Node.Scalar(
            scalar.text().replace(PLACEHOLDER, value), Node.Style.QUOTED, node.origin())
        : node;
  }
}
