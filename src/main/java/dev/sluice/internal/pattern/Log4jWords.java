package dev.sluice.internal.pattern;

import dev.sluice.internal.line.BySource;
import dev.sluice.internal.line.Line;
import dev.sluice.internal.line.Literal;
import dev.sluice.spi.Conversion;
import dev.sluice.spi.PatternConverter;
import java.util.List;
import java.util.function.BiPredicate;

/** Log4j 2's words that test or change the text of a pattern. */
final class Log4jWords {
  /** A text that is cut to more than this gets an ellipsis. */
  private static final int MAX_WITHOUT_ELLIPSIS = 20;

  private Log4jWords() {}

  static void addTo(Vocabulary words) {
    words.add("notEmpty", Log4jWords::notEmpty);
    words.add("equals", use -> replaceIf(use, String::equals));
    words.add("equalsIgnoreCase", use -> replaceIf(use, String::equalsIgnoreCase));
    words.add("maxLen", Log4jWords::maxLength);
    words.add(
        "enc",
        use ->
            WrappingWords.changed(
                use.inner(),
                Escapes.named(use.options().isEmpty() ? "html" : use.options().get(0))));
  }

  /** Log4j's manual says that one empty word is enough to write nothing, but it takes all. */
  private static PatternConverter notEmpty(Conversion use) {
    PatternConverter inner = use.inner();
    List<PatternConverter> steps = WordUse.of(use).innerSteps();
    List<Piece> pieces = WordUse.of(use).innerPieces();
    boolean[] counts = new boolean[pieces.size()];
    for (int i = 0; i < counts.length; i++) {
      counts[i] = pieces.get(i) instanceof Piece.Word word && !word.name().equals("n");
    }
    return BySource.around(
        inner,
        (event, out) -> {
          int start = out.length();
          boolean anyWrote = false;
          for (int i = 0; i < counts.length; i++) {
            int before = out.length();
            steps.get(i).append(event, out);
            anyWrote |= counts[i] && out.length() > before;
          }
          if (!anyWrote) {
            out.setLength(start);
          }
        });
  }

  private static PatternConverter replaceIf(Conversion use, BiPredicate<String, String> equal) {
    PatternConverter inner = use.inner();
    if (use.options().size() < 2) {
      throw new IllegalArgumentException(
          "give a text and its replacement, as in %equals(%msg){'', nothing}");
    }
    String sought = use.options().get(0);
    String other = use.options().get(1);
    PatternConverter replacement =
        other.contains("%") ? WordUse.of(use).compile(other) : new Literal(other);
    return BySource.around(
        Line.of(inner, replacement),
        (event, out) -> {
          int start = out.length();
          inner.append(event, out);
          int end = out.length();
          if (equal.test(sought, out.takeFrom(start))) {
            replacement.append(event, out);
          } else {
            out.setLength(end);
          }
        });
  }

  private static PatternConverter maxLength(Conversion use) {
    if (use.options().isEmpty() || !use.options().get(0).matches("\\d{1,9}")) {
      throw new IllegalArgumentException("the option is a length, as in %maxLen(%msg){160}");
    }
    int most = Integer.parseInt(use.options().get(0));
    String ellipsis = most > MAX_WITHOUT_ELLIPSIS ? "..." : "";
    return WrappingWords.changed(
        use.inner(), text -> text.length() <= most ? text : text.substring(0, most) + ellipsis);
  }
}
