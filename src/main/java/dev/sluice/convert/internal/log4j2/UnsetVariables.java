package dev.sluice.convert.internal.log4j2;

import dev.sluice.convert.internal.block.Variables;
import java.util.regex.Pattern;

/**
 * A variable in the pattern or the key of a route need not be set. Log4j then compares the lookup's
 * own text, which is how a file asks whether it is set.
 */
final class UnsetVariables {
  private static final Pattern LOOKUP = Pattern.compile("\\$\\{(?:sys|env):([\\w.-]++)}");

  private UnsetVariables() {}

  /** Gives a pattern or a key one word for each variable that is not set. */
  static String spelt(String text) {
    return LOOKUP
        .matcher(Variables.defaultingTo(text, UnsetVariables::unset))
        .replaceAll(lookup -> unset(lookup.group(1)));
  }

  /** For a file's name, in which Log4j left the lookup's text. */
  static String asText(String text) {
    return Variables.defaultingTo(
        text, name -> "${" + (name.contains(":") ? name : "env:" + name) + "}");
  }

  private static String unset(String variable) {
    return "no-" + variable.replaceFirst("^\\w+:", "");
  }
}
