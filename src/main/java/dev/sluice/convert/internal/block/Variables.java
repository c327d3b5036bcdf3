package dev.sluice.convert.internal.block;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The variables in a block's texts. They are marked by noncharacters until the block is printed, so
 * all else is plain text, and no text of the file can turn into a lookup.
 */
public final class Variables {
  /** What stands for a variable in the text that {@link #translate} hands on. */
  public static final char PLACEHOLDER = '\uFDE3';

  private static final char OPEN = '\uFDE0';
  private static final char DEFAULT = '\uFDE1';
  private static final char CLOSE = '\uFDE2';
  private static final Pattern INNERMOST =
      Pattern.compile("\uFDE0([^\uFDE0-\uFDE2]*+)(?:\uFDE1([^\uFDE0-\uFDE2]*+))?\uFDE2");

  private Variables() {}

  public static String systemProperty(String name, @Nullable String otherwise) {
    return variable("sys:" + name, otherwise);
  }

  public static String environment(String name, @Nullable String otherwise) {
    return variable(name.matches("\\w+") ? name : "env:" + name, otherwise);
  }

  public static String lookup(String prefix, String key, @Nullable String otherwise) {
    return variable(prefix + ":" + key, otherwise);
  }

  /** Whether a variable can have this name. */
  public static boolean isName(String name) {
    return name.matches("\\w[\\w.\\[\\]/-]*");
  }

  public static boolean areIn(String text) {
    return text.indexOf(OPEN) >= 0;
  }

  /**
   * Translates a value such as a level, a size or a pattern. Of one that is a variable alone, that
   * is its default. In any other, the translation must keep each {@link #PLACEHOLDER}, in order,
   * and a default is translated if it holds pattern words.
   */
  public static String translate(String text, UnaryOperator<String> translation) {
    List<String> variables = new ArrayList<>();
    StringBuilder plain = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      int end = text.charAt(i) == OPEN ? closing(text, i) : i;
      plain.append(end > i ? PLACEHOLDER : text.charAt(i));
      if (end > i) {
        variables.add(text.substring(i, end + 1));
        i = end;
      }
    }
    if (plain.length() == 1 && variables.size() == 1) {
      return translateDefault(text, translation);
    }
    StringBuilder out = new StringBuilder();
    int next = 0;
    for (char c : translation.apply(plain.toString()).toCharArray()) {
      if (c != PLACEHOLDER) {
        out.append(c);
      } else if (next < variables.size()) {
        String variable = variables.get(next++);
        out.append(variable.contains("%") ? translateDefault(variable, translation) : variable);
      }
    }
    return out.toString();
  }

  /** The text while no variable is set; each without a default becomes what its name maps to. */
  public static String withDefaults(String text, UnaryOperator<String> unset) {
    String rest = text;
    for (Matcher found = INNERMOST.matcher(rest); found.find(); found = INNERMOST.matcher(rest)) {
      rest =
          found.replaceAll(
              each ->
                  Matcher.quoteReplacement(
                      each.group(2) != null ? each.group(2) : unset.apply(each.group(1))));
    }
    return rest;
  }

  /** The text while no variable is set; each without a default is empty. */
  public static String atDefaults(String text) {
    return withDefaults(text, unset -> "");
  }

  /** Gives each variable that has no default the one that its name maps to. */
  public static String defaultingTo(String text, UnaryOperator<String> otherwise) {
    return INNERMOST
        .matcher(text)
        .replaceAll(
            each ->
                Matcher.quoteReplacement(
                    each.group(2) != null
                        ? each.group()
                        : variable(each.group(1), otherwise.apply(each.group(1)))));
  }

  /** As a config writes it. A dollar sign before a variable has no escape, so it is a default. */
  public static String spell(String text) {
    return text.replace("${", "$${")
        .replace("$" + OPEN, variable("sys:", "$") + OPEN)
        .replace(String.valueOf(OPEN), "${")
        .replace(String.valueOf(DEFAULT), ":-")
        .replace(CLOSE, '}');
  }

  private static String variable(String name, @Nullable String otherwise) {
    return OPEN
        + name.replaceAll("[${}\uFDE0-\uFDE3]", "_")
        + (otherwise == null ? "" : DEFAULT + otherwise)
        + CLOSE;
  }

  private static String translateDefault(String variable, UnaryOperator<String> translation) {
    int start = variable.indexOf(DEFAULT) + 1;
    int end = variable.length() - 1;
    return start == 0 || start == end
        ? variable
        : variable.substring(0, start)
            + translate(variable.substring(start, end), translation)
            + CLOSE;
  }

  private static int closing(String text, int open) {
    int depth = 0;
    for (int i = open; i < text.length(); i++) {
      depth += text.charAt(i) == OPEN ? 1 : text.charAt(i) == CLOSE ? -1 : 0;
      if (depth == 0) {
        return i;
      }
    }
    return open;
  }
}
