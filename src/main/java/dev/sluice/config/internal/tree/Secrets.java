package dev.sluice.config.internal.tree;

import java.util.regex.Pattern;

/**
 * Keeps passwords and tokens out of what is printed about a config. They are known by their keys.
 */
public final class Secrets {
  private static final String WORDS =
      "pas+w|pwd|passphrase|secret|token|credential|api.?key|access.?key|private.?key|authorization|jaas|headers|dsn";
  private static final Pattern SECRET = Pattern.compile("(?i)" + WORDS);
  private static final Pattern SUGGESTED =
      Pattern.compile("(?i)did you mean \"\\w*(" + WORDS + ")");

  /**
   * Where a value ends is hard to tell on a line that may be malformed, so the rest of the line
   * goes.
   */
  private static final Pattern AFTER_SECRET_KEY =
      Pattern.compile("(?i)((?:" + WORDS + ")[\\w.-]{0,60}[\"']?\\s{0,9}[:= ]\\s*)\\S.*");

  private static final Pattern AFTER_ANY_KEY = Pattern.compile("([:=]\\s*|^\\s*- (?!.*:))\\S.*");

  private static final Pattern SECRET_PARAMETER =
      Pattern.compile(
          "(?i)((?:" + WORDS + "|key)=|(?:pas+word|pwd|passphrase|secret|token):)[^&;\\s\"']+");

  private Secrets() {}

  /** Whether the option at this path, or the variable of this name, holds a secret. */
  public static boolean isSecret(String path) {
    // A logger may well be called TokenService.
    return SECRET
        .matcher(path.replaceFirst("^logging\\.loggers\\..*?(\\.appenders|\\.filters|$)", ""))
        .find();
  }

  /** Whether a value is itself a secret, rather than a switch or the file that holds one. */
  static boolean isSecretValue(String key, String value) {
    return SECRET.matcher(key).find()
        && !key.matches("(?i).*(file|path|location)")
        && !value.matches("(?i)true|false|null|all|trace|debug|info|warn|error");
  }

  /** Whether a message says that a misspelt key was meant to be a secret's. */
  static boolean isSuggestedIn(String message) {
    return SUGGESTED.matcher(message).find();
  }

  /** Hides the secrets in a line of a config, or whatever value it has. */
  static String hide(String line, boolean anyValue) {
    return hideParameters(
        Urls.hideInLine(
            (anyValue ? AFTER_ANY_KEY : AFTER_SECRET_KEY).matcher(line).replaceFirst("$1***")));
  }

  /** Hides what shows itself to be a secret in any text: most of a URL, and {@code password=}. */
  static String hideInMessage(String text) {
    return hideParameters(Urls.hideInMessage(text));
  }

  /** Also for a key that has swallowed its value, for lack of a space after the colon. */
  static String hideParameters(String text) {
    return SECRET_PARAMETER.matcher(text).replaceAll("$1***");
  }
}
