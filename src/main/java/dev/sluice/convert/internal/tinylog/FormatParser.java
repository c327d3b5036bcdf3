package dev.sluice.convert.internal.tinylog;

import dev.sluice.convert.internal.source.UnreadableException;
import java.util.ArrayList;
import java.util.List;

/**
 * Translates a format. Braces nest, and what follows the last pair at any depth is a placeholder if
 * it names one, with any styles after a bar.
 */
final class FormatParser {
  private static final int MAX_NESTING = 16;

  private final Placeholders placeholders;

  FormatParser(Placeholders placeholders) {
    this.placeholders = placeholders;
  }

  String translate(String format) {
    return Piece.write(parse(format, 0)).toString();
  }

  private List<Piece> parse(String format, int nesting) {
    if (nesting > MAX_NESTING) {
      throw new UnreadableException(
          placeholders.line(), "the braces of this format nest too deeply");
    }
    List<Piece> pieces = new ArrayList<>();
    int from = 0;
    int depth = 0;
    for (int at = 0; at < format.length(); at++) {
      if (format.charAt(at) == '{' && depth++ == 0) {
        pieces.add(new Piece.Text(format.substring(from, at)));
        from = at;
      } else if (format.charAt(at) == '}' && depth > 0 && --depth == 0) {
        pieces.addAll(parse(format.substring(from + 1, at), nesting + 1));
        from = at + 1;
      }
    }
    int bar = format.indexOf('|', from);
    pieces.addAll(
        placeholders.of(bar < 0 ? format.substring(from) : format.substring(from, bar).trim()));
    pieces.removeIf(piece -> piece instanceof Piece.Text text && text.text().isEmpty());
    return bar < 0 ? pieces : styled(pieces, format.substring(bar + 1));
  }

  private List<Piece> styled(List<Piece> plain, String styles) {
    List<Piece> pieces = plain;
    String[] all = styles.split(",", -1);
    if (all.length > MAX_NESTING) {
      throw new UnreadableException(
          placeholders.line(), "a placeholder of this format has too many styles");
    }
    for (String style : all) {
      String[] parts = style.split("=", 2);
      int number =
          parts.length == 2 && parts[1].trim().matches("\\d{1,9}")
              ? Integer.parseInt(parts[1].trim())
              : -1;
      switch (number < 0 ? "" : parts[0].trim()) {
        case "min-size" -> pieces = sized(pieces, number, Piece.UNCUT);
        case "max-size" -> pieces = sized(pieces, 0, number);
        case "size" -> pieces = sized(pieces, number, number);
        case "indent" ->
            pieces = List.of(Piece.Word.around("indent", pieces, String.valueOf(number)));
        default ->
            placeholders.remark(
                "what follows a | in the format is no style, and tinylog dropped it; {pipe} writes"
                    + " a bar");
      }
    }
    return pieces;
  }

  /** Widths go into one word where their order does not matter. */
  private static List<Piece> sized(List<Piece> pieces, int min, int max) {
    Piece.Word word =
        pieces.size() == 1
                && pieces.get(0) instanceof Piece.Word only
                && Math.max(min, only.min()) <= Math.min(max, only.max())
            ? only
            : Piece.Word.around("", pieces);
    int padded = Math.max(min, word.min());
    int cut = Math.min(max, word.max());
    return List.of(new Piece.Word(word.name(), padded, cut, word.inner(), word.options()));
  }
}
