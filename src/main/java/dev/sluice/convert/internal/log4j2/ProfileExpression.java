package dev.sluice.convert.internal.log4j2;

import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Spring's conditions on profiles, as in {@code dev, cloud & !(eu | us)}. */
final class ProfileExpression {
  private static final int MAX_CHARS = 2000;
  private static final Pattern NAME = Pattern.compile("[^\\s,|&!()]+");
  private static final Pattern GROUP = Pattern.compile("\\(([^()]*)\\)");

  private ProfileExpression() {}

  /** Null if it is malformed, or has a variable. */
  static @Nullable Boolean holds(String expression, Set<String> profiles) {
    if (expression.length() > MAX_CHARS || expression.contains("${")) {
      return null;
    }
    String rest =
        NAME.matcher(expression)
            .replaceAll(name -> profiles.contains(name.group()) ? "1" : "0")
            .replaceAll("\\s", "");
    for (Matcher group = GROUP.matcher(rest); group.find(); group = GROUP.matcher(rest)) {
      rest = group.replaceAll(each -> valueOf(each.group(1)));
    }
    String value = valueOf(rest);
    return value.equals("?") ? null : Boolean.valueOf(value.equals("1"));
  }

  private static String valueOf(String flat) {
    String plain = flat.replace("!!", "").replace("!1", "0").replace("!0", "1");
    List<String> choices = List.of(plain.split("[,|]", -1));
    if (!choices.stream().allMatch(choice -> choice.matches("[01](?:&[01])*+"))) {
      return "?";
    }
    return choices.stream().anyMatch(choice -> !choice.contains("0")) ? "1" : "0";
  }
}
