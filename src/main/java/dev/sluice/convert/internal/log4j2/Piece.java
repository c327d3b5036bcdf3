package dev.sluice.convert.internal.log4j2;

import dev.sluice.convert.internal.block.PatternText;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A part of a pattern, in Log4j's language or in Sluice's. */
sealed interface Piece {
  record Text(String text) implements Piece {}

  /** In Log4j's language there is never an inner pattern: that is one of the options. */
  record Word(String width, String name, @Nullable List<Piece> inner, List<String> options)
      implements Piece {
    /** An option by its position; empty if there is none. */
    String option(int index) {
      return index < options.size() ? options.get(index) : "";
    }
  }

  static List<Piece> text(String text) {
    return text.isEmpty() ? List.of() : List.of(new Text(text));
  }

  static List<Piece> word(String name, String... options) {
    return List.of(new Word("", name, null, List.of(options)));
  }

  static List<Piece> around(String name, List<Piece> inner, String... options) {
    return List.of(new Word("", name, inner, List.of(options)));
  }

  static List<Piece> joined(List<List<Piece>> parts) {
    return parts.stream().flatMap(List::stream).toList();
  }

  /** Writes pieces that are in Sluice's language. */
  static PatternText written(List<Piece> pieces) {
    PatternText out = new PatternText();
    for (Piece piece : pieces) {
      if (piece instanceof Text text) {
        out.literal(text.text());
      } else if (piece instanceof Word word) {
        List<Piece> inner = word.inner();
        if (inner == null) {
          out.word(word.width(), word.name(), word.options());
        } else {
          out.group(word.width(), word.name(), written(inner), word.options());
        }
      }
    }
    return out;
  }
}
