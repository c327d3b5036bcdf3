package dev.sluice.internal.text.expression;

import dev.sluice.spi.CheckContext;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** An expression is malformed, has the wrong types, or could cost too much. */
final class InvalidExpressionException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  private static final Pattern UNDECLARED = Pattern.compile("undeclared reference to '(\\w+)'");
  private static final Pattern QUOTED_LEVEL =
      Pattern.compile("\\blevel\\s*(?:[=!<>]=?|in\\s*\\[)\\s*['\"]");

  InvalidExpressionException(String message) {
    super(message);
  }

  /** The message, and how to mend the slips that are common. */
  String withAdvice(String text, CheckContext context) {
    String message = String.valueOf(getMessage());
    Matcher undeclared = UNDECLARED.matcher(message);
    if (undeclared.find()) {
      boolean isFunction = text.contains(undeclared.group(1) + "(");
      return isFunction
          ? message
          : message + context.suggest(undeclared.group(1), EventVariables.names());
    }
    if (QUOTED_LEVEL.matcher(text).find() && message.contains("overload")) {
      return message + "; write a level without quotes, as in level >= WARN";
    }
    return message.contains("\\") && !message.contains("regex")
        ? message + "; a backslash needs a raw string, as in r'\\d+'"
        : message;
  }
}
