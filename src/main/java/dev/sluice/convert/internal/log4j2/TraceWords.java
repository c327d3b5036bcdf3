package dev.sluice.convert.internal.log4j2;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Translates the words for exceptions. */
final class TraceWords {
  static final List<Piece> PLAIN = Piece.word("stackTrace", "log4j");

  private TraceWords() {}

  static List<Piece> of(Piece.Word word, Plugin at) {
    String depth = "full";
    List<String> skipped = List.of();
    for (String option : optionsOf(word)) {
      if (option.matches("(?i)none|0+|-\\d+")) {
        depth = "0";
      } else if (option.matches("(?i)full|short|\\d{1,9}")) {
        depth = option.toLowerCase(Locale.ROOT);
      } else if (option.matches("(?s)filters\\(.*\\)")) {
        skipped = EventWords.items(option.substring("filters(".length(), option.length() - 1));
      } else if (option.matches("(?i)short\\.(localized)?message")) {
        at.differs("the exception's message is now cut out of the first line of its trace");
        return Piece.around(
            "replace", Piece.word("stackTrace", "log4j", "1"), "^[^:\\s]*:? ?|\\R$", "");
      } else if (!option.isEmpty()) {
        at.differs(
            "the option " + option.replaceFirst("(?s)\\(.*", "") + " of %ex is not carried over");
        depth = option.startsWith("short.") ? "short" : depth;
      }
    }
    if (depth.equals("0")) {
      return Piece.word("nopex");
    }
    List<String> options = new ArrayList<>(List.of("log4j"));
    if (!depth.equals("full") || !skipped.isEmpty()) {
      options.add(depth);
    }
    if (word.name().matches("rEx|xEx|xwEx")) {
      options.add(word.name().equals("rEx") ? "rootFirst" : "jars");
    }
    options.addAll(skipped);
    List<Piece> trace = Piece.word("stackTrace", options.toArray(String[]::new));
    return word.name().contains("w")
        ? Piece.around("notEmpty", Piece.joined(List.of(Piece.word("n"), trace, Piece.word("n"))))
        : trace;
  }

  /** A depth and one more option may share the only pair of braces. */
  private static List<String> optionsOf(Piece.Word word) {
    List<String> options =
        word.options().size() == 1
                && word.option(0).matches("(?is)\\s*(full|short|none|\\d+)\\s*,.*")
            ? List.of(word.option(0).split(",", 2))
            : word.options();
    return options.stream().map(String::trim).toList();
  }
}
