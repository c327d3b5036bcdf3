package dev.sluice.convert.internal.logback;

import dev.sluice.convert.internal.block.PatternText;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;

/** Writes the words that a conversionRule adds: Spring Boot's, and those whose class is not run. */
final class AddedWords {
  private final Bean bean;
  private final String property;
  private final Function<Piece.Word, PatternText> inner;
  private boolean showsException;

  AddedWords(Bean bean, String property, Function<Piece.Word, PatternText> inner) {
    this.bean = bean;
    this.property = property;
    this.inner = inner;
  }

  boolean showsException() {
    return showsException;
  }

  void boot(String name, Piece.Word word, PatternText out) {
    if (name.equalsIgnoreCase("wex")) {
      showsException = true;
      // With a config file, Boot leaves packaging data off.
      out.word(word.width(), bean.reading().words().showsJars() ? name : "wex", word.options());
    } else if (word.inner() != null || name.equals("clr")) {
      out.group(word.width(), name, inner.apply(word), word.options());
    } else {
      out.word(word.width(), name, word.options());
    }
  }

  void foreign(Piece.Word word, String type, PatternText out) {
    String instead = nearest(word.name() + " " + type.substring(type.lastIndexOf('.') + 1));
    String outcome = "%" + instead + " takes its place";
    if (word.inner() != null) {
      out.group(word.width(), "", inner.apply(word), List.of());
      outcome = "what is in its parentheses is written as it is";
    } else if (type.matches("play\\.api\\.(libs\\.logback\\.|Logger\\$)ColoredLevel")) {
      out.group(
          word.width(),
          "",
          new PatternText().literal("[").word("", "level", List.of("lowerCase=true")).literal("]"),
          List.of());
      outcome = "its text is written without colours";
    } else if (instead.isEmpty()) {
      outcome = "it is left out";
    } else {
      boolean isTrace = instead.equals("stackTrace");
      showsException |= isTrace;
      out.word(word.width(), instead, isTrace ? List.of("logback") : List.of());
    }
    bean.differs(
        property, "%" + word.name() + " comes from " + type + ", which is not run; " + outcome);
  }

  /** The word that the names of a word and its class suggest; empty for none. */
  private static String nearest(String names) {
    String hint = names.toLowerCase(Locale.ROOT);
    if (hint.matches(".*(throwable|exception|stack).*")) {
      return "stackTrace";
    } else if (hint.contains("level")) {
      return "level";
    } else if (hint.matches("m .*|.*(msg|message).*")) {
      return "msg";
    }
    return hint.matches("ip.*|.*host.*") ? "host" : "";
  }
}
