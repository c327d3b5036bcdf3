package dev.sluice.internal.mask;

import dev.sluice.internal.event.TextRewrite;
import dev.sluice.internal.text.SafeRegex;
import dev.sluice.spi.LogEvent;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Hides secrets in events before any appender sees them. */
public final class Masks {
  /**
   * A value in double quotes, in single quotes, or bare. Possessive, so that no text makes it
   * backtrack.
   */
  private static final String VALUE =
      "(?:(\")(?:[^\"\\\\]++|\\\\.)*+|(')[^']*+|(?:(?:Bearer|Basic) )?[^\\s,;&\"')}\\]]++)";

  private final List<Rule> rules = new ArrayList<>();
  private final Map<String, String> byKey = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private final TextRewrite rewrite = new TextRewrite(this::mask, byKey::get);

  /** Adds a rule that replaces each match. */
  public void addRegex(Pattern regex, String replacement) {
    rules.add(new Rule(new SafeRegex(regex), Matcher.quoteReplacement(replacement)));
  }

  /**
   * Adds a rule that replaces the values of these keys, and in any text what follows {@code key=}
   * or {@code key:}.
   */
  public void addKeys(List<String> keys, String replacement) {
    keys.forEach(key -> byKey.putIfAbsent(key, replacement));
    String names = keys.stream().map(Pattern::quote).collect(Collectors.joining("|"));
    Pattern assignment =
        Pattern.compile("(?i)((?<![a-z0-9])(?:" + names + ")[\"']?[ \\t]*+[=:][ \\t]*+)" + VALUE);
    rules.add(
        new Rule(new SafeRegex(assignment), "$1$2$3" + Matcher.quoteReplacement(replacement)));
  }

  /** Returns a masked copy; or the event itself, if there are no rules. */
  public LogEvent apply(LogEvent event) {
    return rules.isEmpty() ? event : rewrite.apply(event);
  }

  /** Whether there are no rules. */
  public boolean isEmpty() {
    return rules.isEmpty();
  }

  private String mask(String text) {
    String masked = text;
    for (Rule rule : rules) {
      masked = rule.regex.replaceAll(masked, rule.replacement);
    }
    return masked;
  }

  private record Rule(SafeRegex regex, String replacement) {}
}
