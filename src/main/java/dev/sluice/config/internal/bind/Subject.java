package dev.sluice.config.internal.bind;

import dev.sluice.config.internal.tree.Node;
import java.util.List;

/**
 * A map that is being bound.
 *
 * @param title what it is, such as "console appender"; may be empty
 * @param otherOptions the keys that another object takes from the same map
 * @param isShort whether it was written as a single value, so that its path has no key
 */
record Subject(
    Node.Mapping mapping, String path, String title, List<String> otherOptions, boolean isShort) {
  String pathOf(String key) {
    return isShort || key.isEmpty() ? path : path + "." + key;
  }
}
