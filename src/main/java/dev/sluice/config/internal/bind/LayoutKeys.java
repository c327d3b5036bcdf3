package dev.sluice.config.internal.bind;

import dev.sluice.config.internal.model.AppenderDefinition;
import dev.sluice.config.internal.tree.Node;
import dev.sluice.config.internal.tree.Problems;
import dev.sluice.config.internal.tree.Trees;
import java.util.Map;

/** Reads an appender's {@code layout} and its short form, {@code logFormat}. */
record LayoutKeys(FactoryBinder factories, Problems problems) {
  static AppenderDefinition.GivenLayout givenLayout(Node.Mapping mapping) {
    Node.Entry entry = mapping.option("logFormat");
    return new AppenderDefinition.GivenLayout(
        mapping.option("layout") != null,
        entry != null && entry.value() instanceof Node.Scalar format && !format.text().isEmpty()
            ? format.text()
            : null);
  }

  /**
   * Gives an appender without a {@code layout} the pattern layout, with its {@code logFormat} if it
   * has one.
   */
  Node.Mapping withLayout(Node.Mapping mapping, String path) {
    Node.Entry format = mapping.option("logFormat");
    boolean formatted =
        format != null && !(format.value() instanceof Node.Scalar text && text.text().isEmpty());
    Node.Entry given = mapping.option("layout");
    if (given != null) {
      if (format != null
          && formatted
          && factories.foreignType(given.value(), Kind.LAYOUT) != null) {
        return mapping.with(
            "layout", ((Node.Mapping) given.value()).with("logFormat", format.value()));
      } else if (format != null && formatted) {
        problems.warn(
            format.origin(),
            path + "." + format.key(),
            "is ignored, since the appender has a layout");
      }
      return mapping;
    }
    Node.Mapping layout = (Node.Mapping) Trees.of(Map.of("type", "pattern"), mapping.origin());
    if (format == null || !formatted) {
      return mapping.with("layout", layout);
    }
    Object factory =
        factories.bind(
            layout.with("pattern", format.value()), Kind.LAYOUT, path + "." + format.key());
    Node.Mapping rest = mapping.without("logFormat");
    return factory == null ? rest : rest.with("layout", new Node.Given(factory, format.origin()));
  }
}
