package dev.sluice.convert.internal.log4j2;

import dev.sluice.convert.internal.block.Variables;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Translates the words that change the text of an inner pattern. */
final class WrappingWords {
  private WrappingWords() {}

  /** Null if it has the wrong number of options. */
  static @Nullable List<Piece> of(
      Piece.Word word, Function<String, List<Piece>> translation, Plugin at) {
    int count = word.options().size();
    boolean fits =
        switch (word.name()) {
          case "enc" -> count == 1 || count == 2;
          case "maxLen" -> count == 2;
          case "notEmpty", "esb" -> count == 1;
          default -> count == 3;
        };
    if (!fits) {
      at.remark("%" + word.name() + " has the wrong number of options, so it is text, as in Log4j");
      return null;
    }
    List<Piece> inner = translation.apply(word.option(0));
    String first = word.option(1).trim().toLowerCase(Locale.ROOT);
    return switch (word.name()) {
      case "enc" ->
          first.matches("xml|json|crlf")
              ? Piece.around("enc", inner, first)
              : Piece.around("enc", inner);
      case "maxLen" ->
          Piece.around(
              "maxLen", inner, first.matches("\\d{1,9}|" + Variables.PLACEHOLDER) ? first : "100");
      case "notEmpty" -> constant(inner) != null ? List.of() : Piece.around("notEmpty", inner);
      case "esb" -> Piece.around("esb", inner);
      case "replace" -> replace(inner, word.option(1), word.option(2), at);
      default -> equal(word, inner, translation, at);
    };
  }

  static List<Piece> replace(List<Piece> inner, String regex, String replacement, Plugin at) {

    return Piece.around("replace", inner, quotable(regex, at), quotable(replacement, at));
  }

  private static List<Piece> equal(
      Piece.Word word, List<Piece> inner, Function<String, List<Piece>> translation, Plugin at) {
    boolean isPattern = word.option(2).contains("%");
    List<Piece> replacement =
        isPattern ? translation.apply(word.option(2)) : Piece.text(word.option(2));
    String known = constant(inner);
    if (known != null) {
      boolean matches =
          word.name().equals("equals")
              ? known.equals(word.option(1))
              : known.equalsIgnoreCase(word.option(1));
      return matches ? replacement : inner;
    }
    String plain = constant(replacement);
    String written =
        plain != null && !plain.contains("%") ? plain : Piece.written(replacement).toString();
    return Piece.around(word.name(), inner, quotable(word.option(1), at), quotable(written, at));
  }

  private static String quotable(String option, Plugin at) {
    if (option.contains("'") && option.contains("\"")) {
      at.differs("an option with both kinds of quotes now has a backslash before each; check it");
      return option.replaceAll("(?<!\\\\)\"", "\\\\\"");
    }
    return option;
  }

  /** The text of pieces that have no word and no variable; otherwise null. */
  private static @Nullable String constant(List<Piece> pieces) {
    StringBuilder all = new StringBuilder();
    for (Piece piece : pieces) {
      if (!(piece instanceof Piece.Text text) || text.text().indexOf(Variables.PLACEHOLDER) >= 0) {
        return null;
      }
      all.append(text.text());
    }
    return all.toString();
  }
}
