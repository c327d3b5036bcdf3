package dev.sluice.config.internal.tree;

import java.util.List;

/** Tells by its shape whether a value was written for Sluice, since a service may use any key. */
final class BlockLikeness {
  private BlockLikeness() {}

  static boolean isLevel(String text) {
    return text.strip()
        .matches(
            "(?i)(\\$\\{[^}]*:-)?(all|trace|debug|info|warn|error|off|inherit)}?|\\$\\{[^}]*level}");
  }

  static boolean isBlock(Node node) {
    return node instanceof Node.Mapping mapping
        && mapping.entries().stream().anyMatch(BlockLikeness::isOption);
  }

  /** Whether an entry is plainly an option of the block or of an appender, or a logger's level. */
  static boolean isOption(Node.Entry entry) {
    Node value = entry.value();
    return switch (Node.Mapping.fold(entry.key())) {
      case "level", "threshold" -> value instanceof Node.Scalar level && isLevel(level.text());
      case "appenders" -> value instanceof Node.Sequence;
      case "include" ->
          (value instanceof Node.Sequence list ? list.items() : List.of(value))
              .stream()
                  .anyMatch(
                      item ->
                          item instanceof Node.Scalar file
                              && file.text().matches("(?i).*\\.(ya?ml|json|properties)}?"));
      case "loggers" -> value instanceof Node.Mapping;
      case "namedappenders",
          "throwablefilters",
          "filterfactories",
          "currentlogfilename",
          "archivedlogfilenamepattern",
          "archivedfilecount" ->
          true;
      default ->
          entry.key().contains(".")
              && !entry.key().matches("(?i).*(level|threshold)")
              && isLogger(value);
    };
  }

  /** Whether an entry could be an option of the block, though services have such keys too. */
  static boolean mayBeOption(Node.Entry entry) {
    return switch (Node.Mapping.fold(entry.key())) {
      case "filters", "masks" ->
          entry.value() instanceof Node.Sequence list
              && list.items().stream()
                  .allMatch(item -> item instanceof Node.Mapping || isReadyMask(item));
      case "level", "watch", "jmx", "healthcheck", "shutdowntimeout", "logformat" ->
          entry.value() instanceof Node.Scalar;
      default -> false;
    };
  }

  private static boolean isReadyMask(Node item) {
    return item instanceof Node.Scalar name
        && Node.Mapping.fold(name.text()).matches("cards|emails|jwt|urlcredentials");
  }

  private static boolean isLogger(Node value) {
    return value instanceof Node.Mapping mapping
        ? mapping.option("additive") != null || mapping.option("appenders") != null
        : value instanceof Node.Scalar level && level.text().matches("TRACE|DEBUG|INFO|WARN|ERROR");
  }
}
