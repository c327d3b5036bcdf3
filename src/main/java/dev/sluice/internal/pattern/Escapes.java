package dev.sluice.internal.pattern;

import java.util.Locale;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The ways in which {@code %enc} escapes a text, which are Log4j 2's. */
final class Escapes {
  private Escapes() {}

  /** The change that a format of this name makes. */
  static UnaryOperator<String> named(String format) {
    return switch (format.toLowerCase(Locale.ROOT)) {
      case "html" -> eachCharacter(Escapes::html);
      case "xml" -> eachCharacter(Escapes::xml);
      case "json" -> eachCharacter(Escapes::json);
      case "crlf" -> eachCharacter(Escapes::lineBreak);
      default ->
          throw new IllegalArgumentException(
              "the option is html, xml, json or crlf, not \"" + format + "\"");
    };
  }

  @FunctionalInterface
  private interface Escape {
    /** Null for a character that stands for itself. */
    @Nullable String of(char c);
  }

  private static UnaryOperator<String> eachCharacter(Escape escape) {
    return text -> {
      StringBuilder escaped = new StringBuilder(text.length());
      for (int i = 0; i < text.length(); i++) {
        String other = escape.of(text.charAt(i));
        if (other == null) {
          escaped.append(text.charAt(i));
        } else {
          escaped.append(other);
        }
      }
      return escaped.toString();
    };
  }

  private static @Nullable String lineBreak(char c) {
    return c == '\n' ? "\\n" : c == '\r' ? "\\r" : null;
  }

  private static @Nullable String entity(char c) {
    return switch (c) {
      case '&' -> "&amp;";
      case '<' -> "&lt;";
      case '>' -> "&gt;";
      case '"' -> "&quot;";
      case '\'' -> "&apos;";
      default -> null;
    };
  }

  private static @Nullable String html(char c) {
    return c == '/' ? "&#x2F;" : c < ' ' ? lineBreak(c) : entity(c);
  }

  private static @Nullable String xml(char c) {
    boolean forbidden = c >= 0xFFFE || (c < ' ' && "\t\n\r".indexOf(c) < 0);
    return forbidden ? "\uFFFD" : entity(c);
  }

  private static @Nullable String json(char c) {
    int known = "\"\\\b\t\n\f\r".indexOf(c);
    if (known >= 0) {
      return "\\" + "\"\\btnfr".charAt(known);
    }
    return Character.isISOControl(c) ? "\\u%04X".formatted((int) c) : null;
  }
}
