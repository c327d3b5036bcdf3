package dev.sluice.config.internal.claims;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads an {@link Expression}. Throws {@link IllegalArgumentException} for any other regex. */
final class ExpressionParser {
  private static final Pattern CLASS = Pattern.compile("\\[[^]]+]|\\\\p\\{\\w+}|\\\\[dw]");
  private static final Pattern COUNT = Pattern.compile("[?+*]|\\{(\\d{1,3})(?:,(\\d{1,3}))?}");

  private final String regex;
  private int at;

  private ExpressionParser(String regex) {
    this.regex = regex;
  }

  static Expression parse(String regex) {
    ExpressionParser parser = new ExpressionParser(regex);
    Expression whole = parser.choice();
    if (parser.at < regex.length()) {
      throw parser.unsupported();
    }
    return whole;
  }

  private Expression choice() {
    List<Expression> alternatives = new ArrayList<>();
    do {
      List<Expression> parts = new ArrayList<>();
      while (at < regex.length() && regex.charAt(at) != '|' && regex.charAt(at) != ')') {
        if (skip("\\Q")) {
          addQuoted(parts);
        } else {
          parts.add(repeated(single()));
        }
      }
      alternatives.add(new Expression.Sequence(parts));
    } while (skip("|"));
    return alternatives.size() == 1 ? alternatives.get(0) : new Expression.Choice(alternatives);
  }

  private void addQuoted(List<Expression> parts) {
    while (at < regex.length() && !skip("\\E")) {
      parts.add(new Expression.Literal(regex.charAt(at++)));
    }
  }

  private Expression single() {
    if (skip("(?:")) {
      Expression group = choice();
      if (!skip(")")) {
        throw unsupported();
      }
      return group;
    }
    Matcher characterClass = take(CLASS);
    if (characterClass != null) {
      return new Expression.CharacterClass(Pattern.compile(characterClass.group()));
    }
    boolean escaped = skip("\\");
    if (at == regex.length()
        || (escaped
            ? Character.isLetterOrDigit(regex.charAt(at))
            : "([{.?+*^$".indexOf(regex.charAt(at)) >= 0)) {
      throw unsupported();
    }
    return new Expression.Literal(regex.charAt(at++));
  }

  private Expression repeated(Expression part) {
    Matcher count = take(COUNT);
    if (count == null) {
      return part;
    } else if (count.group(1) == null) {
      return new Expression.Repetition(
          part, count.group().equals("+") ? 1 : 0, count.group().equals("?") ? 1 : -1);
    }
    return new Expression.Repetition(
        part,
        Integer.parseInt(count.group(1)),
        Integer.parseInt(requireNonNullElse(count.group(2), count.group(1))));
  }

  private @Nullable Matcher take(Pattern token) {
    Matcher match = token.matcher(regex).region(at, regex.length());
    if (!match.lookingAt()) {
      return null;
    }
    at = match.end();
    return match;
  }

  private boolean skip(String token) {
    boolean present = regex.startsWith(token, at);
    at += present ? token.length() : 0;
    return present;
  }

  private IllegalArgumentException unsupported() {
    return new IllegalArgumentException("the regex " + regex + " is not supported at index " + at);
  }
}
