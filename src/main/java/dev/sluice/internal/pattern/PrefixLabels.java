package dev.sluice.internal.pattern;

import dev.sluice.spi.PatternConverterFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * {@code %prefix(%thread %X{id})} writes {@code thread=main id=7}, and ignores the words' widths.
 */
final class PrefixLabels {
  private static final Set<String> UNLABELLED =
      Set.of("", "n", "mdc", "kv", "property", "replace", "highlight", "prefix");

  private PrefixLabels() {}

  /** Returns the pieces with a label before each word. */
  static List<Piece> addTo(List<Piece> pieces, Map<String, PatternConverterFactory> contributed) {
    List<Piece> labelled = new ArrayList<>();
    for (Piece piece : pieces) {
      if (piece instanceof Piece.Word word) {
        labelled.add(new Piece.Text(label(word, contributed)));
        labelled.add(new Piece.Word(word.name(), Width.ANY, word.inner(), word.options()));
      } else {
        labelled.add(piece);
      }
    }
    return labelled;
  }

  private static String label(Piece.Word word, Map<String, PatternConverterFactory> contributed) {
    Vocabulary.Meaning meaning = Vocabulary.find(word.name(), contributed);
    if (meaning == null || meaning.showsException() || word.inner() != null) {
      return "";
    }
    if (!UNLABELLED.contains(meaning.name()) || contributed.containsKey(word.name())) {
      return meaning.name() + "=";
    }
    return word.options().isEmpty() || meaning.name().equals("n")
        ? ""
        : word.options().get(0).split(":-", 2)[0] + "=";
  }
}
