package dev.sluice.convert.internal.block;

import java.util.List;
import java.util.stream.Collectors;

/** Writes a pattern in Sluice's language, with the escapes that it needs and no others. */
public final class PatternText {
  private final StringBuilder text = new StringBuilder();

  /** What the text ends with that the next character could be taken to continue. */
  private enum Ending {
    NOTHING,
    NAME,
    GROUP,
    OPTIONS
  }

  private Ending ending = Ending.NOTHING;

  /** Adds text that is written as it stands. */
  public PatternText literal(String literal) {
    if (literal.isEmpty()) {
      return this;
    }
    char first = literal.charAt(0);
    if (ending == Ending.NAME
        && (Character.isJavaIdentifierPart(first) || first == Variables.PLACEHOLDER)) {
      text.append("{}");
    } else if (ending != Ending.NOTHING && first == '{') {
      text.append('\\');
    }
    text.append(literal.replaceAll("[\\\\%()]", "\\\\$0"));
    ending = Ending.NOTHING;
    return this;
  }

  /** Adds {@code %-5name{options}}; the width may be empty. */
  public PatternText word(String width, String name, List<String> options) {
    return add("%" + width + name, Ending.NAME, options);
  }

  /** Adds {@code %-5name(inner){options}}; the width and the name may be empty. */
  public PatternText group(String width, String name, PatternText inner, List<String> options) {
    return add("%" + width + name + "(" + inner + ")", Ending.GROUP, options);
  }

  private PatternText add(String word, Ending end, List<String> options) {
    text.append(ending == Ending.GROUP ? "{}" : "").append(word);
    if (!options.isEmpty()) {
      text.append(
          options.stream().map(PatternText::option).collect(Collectors.joining(", ", "{", "}")));
    }
    ending = options.isEmpty() ? end : Ending.OPTIONS;
    return this;
  }

  private static String option(String option) {
    if (option.matches("(?s)[^\\s,}'\"]([^,}]*[^\\s,}])?")) {
      return option;
    }
    return option.contains("'") ? '"' + option + '"' : "'" + option + "'";
  }

  @Override
  public String toString() {
    return text.toString();
  }
}
