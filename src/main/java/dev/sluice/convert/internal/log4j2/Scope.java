package dev.sluice.convert.internal.log4j2;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the values of a plugin depend on.
 *
 * @param customLevels Log4j's number for each, by its name in capitals
 * @param route the route that makes the plugin, if one does
 */
record Scope(Lookups lookups, Map<String, Integer> customLevels, @Nullable Route route) {
  /** The routes' pattern with its lookups marked, and what stands for that in a file's name. */
  record Route(String pattern, String value) {}

  Scope within(Route inner) {
    return new Scope(lookups, customLevels, inner);
  }
}
