package dev.sluice.simulation;

import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;

/** What a run can be told to leave out, to narrow a failure down. */
enum Ingredient {
  RELOADS,
  FLUSHES,
  FAULTS,
  /** {@code messageRate} and {@code discardingThreshold}. */
  SHEDDING;

  /** All but those of a list such as "reloads,flushes". */
  static Set<Ingredient> without(String list) {
    Set<Ingredient> rest = EnumSet.allOf(Ingredient.class);
    for (String word : list.split(",")) {
      if (!word.isBlank()) {
        rest.remove(valueOf(word.strip().toUpperCase(Locale.ROOT)));
      }
    }
    return rest;
  }
}
