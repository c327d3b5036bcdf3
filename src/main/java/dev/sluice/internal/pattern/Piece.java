package dev.sluice.internal.pattern;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A part of a parsed pattern. */
sealed interface Piece {
  /** Text that is written as it stands. */
  record Text(String text) implements Piece {}

  /** {@code %-5name(inner){options}}. A bare group has an empty name. */
  record Word(String name, Width width, @Nullable List<Piece> inner, List<String> options)
      implements Piece {}
}
