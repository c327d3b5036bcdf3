package dev.sluice.spring.internal;

import dev.sluice.config.internal.tree.Node;
import dev.sluice.config.internal.tree.Trees;
import dev.sluice.spring.internal.BootProperties.Value;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * An appender's definition in Sluice's keys, which remembers the property of Boot's behind each.
 */
final class BootAppender {
  private final Map<String, Value> sources = new HashMap<>();
  private Node.Mapping options = new Node.Mapping(List.of(), BootProperties.DEFAULTS);

  BootAppender(String type) {
    fix("type", type);
  }

  void fix(String option, Object value) {
    options = options.with(option, Trees.of(value, BootProperties.DEFAULTS));
  }

  void set(String option, Value value) {
    set(option, value, value.text());
  }

  /** Sets an option to what has been made of a value. */
  void set(String option, Value value, Object made) {
    sources.put(option, value);
    options = options.with(option, Trees.of(made, value.origin()));
  }

  Node.Mapping options() {
    return options;
  }

  Map<String, Value> sources() {
    return sources;
  }
}
