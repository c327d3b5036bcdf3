package dev.sluice.cli;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.sluice.config.internal.model.AppenderUse;
import dev.sluice.config.internal.model.LoggerBlock;
import dev.sluice.config.internal.model.LoggingBlock;
import dev.sluice.internal.text.DottedNames;
import dev.sluice.internal.tree.Graph;
import dev.sluice.spi.AppenderReference;
import dev.sluice.spi.Level;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeSet;
import java.util.function.BinaryOperator;

/** Draws the configured loggers as a tree. */
final class LoggerDrawing {
  private final LoggingBlock block;
  private final Map<String, List<String>> children = new HashMap<>();
  private final Table table = new Table("LOGGER", "LEVEL", "APPENDERS");

  LoggerDrawing(LoggingBlock block) {
    this.block = block;
    for (String name : new TreeSet<>(block.loggers().keySet())) {
      String parent = DottedNames.parentOf(name);
      while (!parent.isEmpty() && !block.loggers().containsKey(parent)) {
        parent = DottedNames.parentOf(parent);
      }
      if (!name.isEmpty() && !name.equalsIgnoreCase(Graph.ROOT)) {
        children.computeIfAbsent(parent, absent -> new ArrayList<>()).add(name);
      }
    }
  }

  String draw() {
    Level level = block.level();
    List<AppenderReference> reached = new ArrayList<>(block.appenders());
    for (Map.Entry<String, LoggerBlock> logger : block.loggers().entrySet()) {
      if (logger.getKey().equalsIgnoreCase(Graph.ROOT)) {
        level = requireNonNullElse(logger.getValue().level(), level);
        reached.addAll(logger.getValue().appenders());
      }
    }
    table.add(Graph.ROOT, level.name(), describe(reached, level));
    drawChildren("", "", level, reached);
    return table.toString();
  }

  private void drawChildren(
      String parent, String indent, Level inherited, List<AppenderReference> above) {
    List<String> names = children.getOrDefault(parent, List.of());
    for (int i = 0; i < names.size(); i++) {
      boolean last = i == names.size() - 1;
      LoggerBlock logger = requireNonNull(block.loggers().get(names.get(i)));
      Level level = requireNonNullElse(logger.level(), inherited);
      List<AppenderReference> reached = new ArrayList<>(logger.appenders());
      if (logger.additive()) {
        reached.addAll(above);
      }
      table.add(
          indent + (last ? "└─ " : "├─ ") + names.get(i),
          level + (logger.level() == null ? " (inherited)" : ""),
          describe(reached, level) + (logger.additive() ? "" : "  [not additive]"));
      drawChildren(names.get(i), indent + (last ? "   " : "│  "), level, reached);
    }
  }

  private static String describe(List<AppenderReference> reached, Level level) {
    Map<String, Level> thresholds = new LinkedHashMap<>();
    reached.forEach(
        use ->
            thresholds.merge(
                use.name(),
                ((AppenderUse) use).threshold(),
                BinaryOperator.minBy(Level::compareTo)));
    StringJoiner text = new StringJoiner(", ").setEmptyValue("none");
    thresholds.forEach(
        (name, threshold) ->
            text.add(level.isAtLeast(threshold) ? name : name + " (from " + threshold + ")"));
    return text.toString();
  }
}
