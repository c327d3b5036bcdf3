package dev.sluice.convert.internal.tinylog;

import dev.sluice.convert.internal.block.PatternText;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A part of a pattern, which can still be given a width. */
sealed interface Piece {
  int UNCUT = Integer.MAX_VALUE;

  void addTo(PatternText pattern);

  static PatternText write(List<Piece> pieces) {
    PatternText pattern = new PatternText();
    pieces.forEach(piece -> piece.addTo(pattern));
    return pattern;
  }

  /** tinylog writes each line break in it as the platform's. */
  record Text(String text) implements Piece {
    @Override
    public void addTo(PatternText pattern) {
      String[] lines = text.split("\r\n|\n|\r", -1);
      pattern.literal(lines[0]);
      for (int i = 1; i < lines.length; i++) {
        pattern.word("", "n", List.of()).literal(lines[i]);
      }
    }
  }

  /** tinylog pads on the right, and keeps the end of what it cuts. */
  record Word(String name, int min, int max, @Nullable List<Piece> inner, List<String> options)
      implements Piece {
    static Word of(String name, String... options) {
      return new Word(name, 0, UNCUT, null, List.of(options));
    }

    static Word around(String name, List<Piece> inner, String... options) {
      return new Word(name, 0, UNCUT, inner, List.of(options));
    }

    @Override
    public void addTo(PatternText pattern) {
      String width = (min == 0 ? "" : "-" + min) + (max == UNCUT ? "" : "." + max);
      if (inner == null) {
        pattern.word(width, name, options);
      } else {
        pattern.group(width, name, write(inner), options);
      }
    }
  }
}
