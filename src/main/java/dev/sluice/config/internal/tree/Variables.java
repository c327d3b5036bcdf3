package dev.sluice.config.internal.tree;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.spi.Lookup;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * {@code ${VAR}}, {@code ${VAR:-default}} and {@code ${sys:name}}. A variable's value is never
 * searched for more.
 */
final class Variables {
  private static final Pattern LOOKUP = Pattern.compile("\\$\\{(?!sys:|env:)\\w+:(?!-)");
  private static final int MAX_NESTING = 16;
  private static final String YAML_SYNTAX = "{}[],:#";

  /** The first of Unicode's noncharacters, which no text holds. */
  private static final char SHIELDS = 0xFDD0;

  private Variables() {}

  /**
   * Hides YAML's punctuation inside variables from the parser, character for character, so that
   * columns stay true.
   */
  static String shield(String text) {
    StringBuilder shielded = new StringBuilder(text);
    int start = text.indexOf("${");
    while (start >= 0) {
      int end = closingBrace(text, start, true);
      boolean named = end > 0 && Character.isJavaIdentifierPart(text.charAt(start + 2));
      for (int i = start; named && i <= end; i++) {
        int kind = YAML_SYNTAX.indexOf(text.charAt(i));
        if (kind >= 0) {
          shielded.setCharAt(i, (char) (SHIELDS + kind));
        }
      }
      int lineEnd = end > 0 ? end : text.indexOf('\n', start);
      start = lineEnd < 0 ? -1 : text.indexOf("${", lineEnd);
    }
    return shielded.toString();
  }

  static String unshield(String text) {
    String plain = text;
    for (int kind = 0; kind < YAML_SYNTAX.length(); kind++) {
      plain = plain.replace((char) (SHIELDS + kind), YAML_SYNTAX.charAt(kind));
    }
    return plain;
  }

  /**
   * Throws {@link IllegalArgumentException}, naming every variable in the text that has no value.
   */
  static String substitute(String text, ConfigSecrets secrets) {
    List<String> faults = new ArrayList<>();
    String result = substitute(text, 0, faults, secrets);
    if (!faults.isEmpty()) {
      throw new IllegalArgumentException(String.join("; and ", faults));
    }
    return result;
  }

  private static String substitute(
      String text, int nesting, List<String> faults, ConfigSecrets secrets) {
    StringBuilder out = new StringBuilder();
    int from = 0;
    for (int start = text.indexOf("${"); start >= 0; start = text.indexOf("${", from)) {
      if (start > from && text.charAt(start - 1) == '$') {
        out.append(text, from, start).append('{');
        from = start + 2;
        continue;
      }
      int end = closingBrace(text, start, false);
      if (end < 0 || nesting == MAX_NESTING) {
        throw new IllegalArgumentException(
            end < 0
                ? "\"${\" is never closed; add \"}\", or write $${ for the text itself"
                : "variables nest too deeply");
      }
      out.append(text, from, start)
          .append(valueOf(text.substring(start + 2, end), nesting, faults, secrets));
      from = end + 1;
    }
    return out.append(text, from, text.length()).toString();
  }

  private static String valueOf(
      String expression, int nesting, List<String> faults, ConfigSecrets secrets) {
    int split = expression.indexOf(":-");
    String name =
        substitute(
                split < 0 ? expression : expression.substring(0, split),
                nesting + 1,
                faults,
                secrets)
            .strip();
    String value = lookUp(name);
    if (value != null && hasLookup("${" + name)) {
      secrets.addLookedUp(value);
    }
    if (value == null && split >= 0) {
      return substitute(expression.substring(split + 2), nesting + 1, faults, secrets);
    }
    if (value == null) {
      faults.add(unset(name));
    }
    return requireNonNullElse(value, "");
  }

  /** Whether a text has a variable whose value is taken for a secret. */
  static boolean hasLookup(String text) {
    return LOOKUP.matcher(text).find();
  }

  private static @Nullable String lookUp(String name) {
    int colon = name.indexOf(':');
    String prefix = name.substring(0, Math.max(0, colon));
    String key = name.substring(colon + 1);
    if (prefix.equals("sys")) {
      return key.isEmpty() ? null : System.getProperty(key);
    }
    if (colon < 0 || prefix.equals("env")) {
      return System.getenv(key);
    }
    Lookup lookup = lookupFor(prefix);
    try {
      return lookup == null ? null : lookup.find(key);
    } catch (IOException | RuntimeException e) {
      throw new IllegalArgumentException("${" + name + "} cannot be read: " + e.getMessage(), e);
    }
  }

  private static @Nullable Lookup lookupFor(String prefix) {
    Lookup found =
        Plugins.find(
            Lookup.class, List.of(new FileLookup(), new JndiLookup()), Lookup::prefix, prefix);
    // A jar may have contributed this prefix before it was built in, and keeps it.
    return found == null && prefix.equals("spring") ? new SpringLookup() : found;
  }

  private static String unset(String name) {
    if (name.contains(":") && lookupFor(name.substring(0, name.indexOf(':'))) != null) {
      return "nothing is found for ${"
          + name
          + "}; provide it, or give a default, as in ${"
          + name
          + ":-value}";
    }
    if (name.startsWith("ctx:") || name.startsWith("date:")) {
      return "this is one of Log4j's lookups; in a pattern, write "
          + (name.startsWith("ctx:") ? "%X{key}" : "%d{format}");
    }
    Matcher start = Pattern.compile("(sys:|env:)?[\\w.-]*").matcher(name);
    String bare = start.lookingAt() ? start.group() : "";
    if (!bare.equals(name)) {
      return "${"
          + bare
          + "...} is not a form that Sluice reads; write ${"
          + bare
          + "}, or ${"
          + bare
          + ":-default}";
    }
    if (!name.isEmpty() && System.getProperty(name) != null) {
      return "the environment variable "
          + name
          + " is not set; for the system property, write ${sys:"
          + name
          + "}";
    }
    String kind =
        name.startsWith("sys:")
            ? "the system property " + name.substring(4)
            : "the environment variable " + name;
    return kind + " is not set; set it, or give a default, as in ${" + name + ":-value}";
  }

  private static int closingBrace(String text, int start, boolean withinLine) {
    int depth = 0;
    for (int i = start + 1; i < text.length() && !(withinLine && text.charAt(i) == '\n'); i++) {
      depth += text.charAt(i) == '{' ? 1 : text.charAt(i) == '}' ? -1 : 0;
      if (depth == 0) {
        return i;
      }
    }
    return -1;
  }
}
