package dev.sluice.convert.internal.tinylog;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.convert.internal.block.Options;
import dev.sluice.convert.internal.block.Variables;
import dev.sluice.convert.internal.source.Element;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Replaces the variables in a property: {@code ${name}} is of the environment, {@code #{name}} a
 * system property and {@code @{name}} of JNDI, each with any default after a colon.
 */
final class Values {
  private static final Pattern VARIABLE = Pattern.compile("([$#@])\\{([^{}:]++)(?::([^{}]*+))?}");

  /** tinylog replaces one kind after the other, so a later kind's default can hold an earlier. */
  private static final String KINDS = "$#@";

  private Values() {}

  static String kept(Element source, Options place) {
    String text = source.text();
    for (int i = 0; i < KINDS.length(); i++) {
      char kind = KINDS.charAt(i);
      text =
          VARIABLE
              .matcher(text)
              .replaceAll(
                  found ->
                      Matcher.quoteReplacement(
                          found.group(1).charAt(0) == kind
                              ? variable(found, source, place)
                              : found.group()));
    }
    return Variables.translate(text.strip(), String::strip);
  }

  /** For a value that decides the block's shape, so that no variable can stay in it. */
  static String fixed(Element source, Options place) {
    String text = kept(source, place);
    if (Variables.areIn(text)) {
      place.differs(source, source.name() + " cannot stay a variable, and is fixed at its default");
    }
    return Variables.atDefaults(text).strip();
  }

  private static String variable(MatchResult found, Element source, Options place) {
    String name = found.group(2);
    String otherwise = found.group(3);
    if (otherwise != null && Variables.atDefaults(otherwise).contains(":")) {
      place.remark(
          source, "tinylog reads no default with a colon in it, and kept this variable as text");
      return found.group();
    } else if (!Variables.isName(name)) {
      place.differs(
          source, "a variable with such a name cannot stay one, and is fixed at its default");
      return requireNonNullElse(otherwise, "");
    }
    return switch (found.group(1)) {
      case "$" -> Variables.environment(name, otherwise);
      case "#" -> Variables.systemProperty(name, otherwise);
      default -> Variables.lookup("jndi", name, otherwise);
    };
  }
}
