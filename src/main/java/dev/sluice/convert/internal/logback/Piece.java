package dev.sluice.convert.internal.logback;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A part of a pattern in Logback's language. */
sealed interface Piece {
  record Text(String text) implements Piece {}

  /** The inner pieces are null for a word without parentheses. */
  record Word(String width, String name, @Nullable List<Piece> inner, List<String> options)
      implements Piece {
    String firstOption(String otherwise) {
      return options.isEmpty() ? otherwise : options.get(0);
    }
  }
}
