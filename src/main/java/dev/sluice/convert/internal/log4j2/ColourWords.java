package dev.sluice.convert.internal.log4j2;

import dev.sluice.convert.internal.block.Variables;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Translates the words that colour an inner pattern. */
final class ColourWords {
  private static final Pattern STYLE =
      Pattern.compile(
          "(?i)bold|bright|dim|underline|blink|reverse|hidden|normal|default|([fb]g_)?"
              + "((bright_)?(black|red|green|yellow|blue|magenta|cyan|white)|#\\p{XDigit}{6})");

  private static final String RESET = "\u001B[m";

  private ColourWords() {}

  static List<Piece> of(Piece.Word word, List<Piece> inner, boolean isColoured, Plugin at) {
    if (word.name().equals("clr")) {
      at.remark("%clr is taken for Spring Boot's, and has colours where that turns them on");
      return Piece.around("clr", inner, EventWords.items(word.option(1)).toArray(String[]::new));
    } else if (!word.name().matches("highlight|style")) {
      return Piece.around("style", inner, "log4j", word.name());
    }
    String given = String.join(",", word.options().subList(1, word.options().size()));
    if (!isColoured || given.contains("disableAnsi=true")) {
      return inner;
    } else if (given.contains("noConsoleNoAnsi=true")) {
      at.differs("colours cannot depend on a terminal, and are left out");
      return inner;
    }
    List<String> options = new ArrayList<>(List.of("log4j"));
    if (word.name().equals("style")
        && word.option(1).matches("[a-zA-Z_]+")
        && !STYLE.matcher(word.option(1)).matches()) {
      at.remark("Log4j does not know this style, and wrote a reset in its place");
      return Piece.joined(List.of(Piece.text(RESET), inner, Piece.text(RESET)));
    } else if (word.name().equals("style")) {
      options.add(known(word.option(1), at));
      return options.contains("")
          ? inner
          : Piece.around("style", inner, options.toArray(String[]::new));
    }
    for (String entry : EventWords.byLevel(word.option(1), "(?i)style")) {
      int value = entry.indexOf('=') + 1;
      String style =
          entry.matches("(?is)style=.*")
              ? entry.substring(value)
              : known(entry.substring(value), at);
      options.add(entry.substring(0, value) + (style.isEmpty() ? "normal" : style));
    }
    return Piece.around("highlight", inner, options.toArray(String[]::new));
  }

  private static String known(String styles, Plugin at) {
    List<String> names =
        EventWords.items(styles.replaceAll("\\s", ",")).stream()
            .filter(name -> !name.matches("(disableAnsi|noConsoleNoAnsi)=.*"))
            .toList();
    List<String> known =
        names.stream()
            .filter(
                name -> STYLE.matcher(name).matches() || name.indexOf(Variables.PLACEHOLDER) >= 0)
            .toList();
    if (known.isEmpty() || known.size() < names.size()) {
      at.differs(
          "a style is missing or unknown, and the codes that Log4j made of that are left out");
    }
    return String.join(" ", known);
  }
}
