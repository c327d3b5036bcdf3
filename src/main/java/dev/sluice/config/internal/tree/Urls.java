package dev.sluice.config.internal.tree;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Finds the URLs in a text, and leaves only their scheme, host and port. A URL that is reported is
 * often malformed, so this reads more loosely than {@code URI} does.
 */
final class Urls {
  /** JSON and properties files may put a backslash before the colon and the slashes. */
  private static final String SCHEME =
      "(?:jdbc\\\\?:)?[a-z][\\w+.-]{0,30}\\\\?:\\\\?/\\\\?/|jdbc\\\\?:\\w{1,30}\\\\?:";

  /** What comes before a host: a scheme, or the key of a URL that lacks one. */
  private static final Pattern START =
      Pattern.compile(
          "(?i)\\b(?!file:)(?:"
              + SCHEME
              + ")|\\burl[\"']?\\s{0,9}+[:=]\\s{0,9}+[\"']?+(?!"
              + SCHEME
              + ")");

  private static final Pattern HOSTS =
      Pattern.compile(
          "(?:,?(?:[\\w.*-]++|\\[[\\p{XDigit}:.]++]|\\$\\{[\\w.]++})(?::(?:\\d{1,5}+\\b|\\$\\{[\\w.]++}))?){0,20}");
  private static final Pattern END_IN_MESSAGE = Pattern.compile("[.,:;)]?(?:\\s|$)");
  private static final Pattern END_IN_LINE =
      Pattern.compile("(?m),\\s{0,9}[\"']?[\\w.-]{1,60}[\"']?:\\s|[\\]} ]{0,20}$");
  private static final Pattern END_IN_DOUBLE_QUOTES =
      Pattern.compile("(?m)(?<!\\\\)\"(?![\\w@/])|$");
  private static final Pattern END_IN_SINGLE_QUOTES = Pattern.compile("(?m)(?<!')'(?![\\w@/'])|$");

  private static final Pattern PARAMETER_NAME =
      Pattern.compile("(?<=[?&;])[a-zA-Z_.]++(?==[^=&;])");

  private Urls() {}

  /** For prose, in which a space ends a URL that has no quotes. */
  static String hideInMessage(String message) {
    return hide(message, END_IN_MESSAGE);
  }

  /** For a line of a config, in which a URL may hold spaces. */
  static String hideInLine(String line) {
    return hide(line, END_IN_LINE);
  }

  /** The user, password, path and parameters of a value; none unless it is a URL. */
  static List<String> privateParts(String value) {
    Matcher start = START.matcher(value);
    if (!start.lookingAt()) {
      return List.of();
    }
    String rest = value.substring(start.end());
    List<String> parts = new ArrayList<>();
    int at = rest.split("[/?#;]", 2)[0].lastIndexOf('@');
    if (at >= 0) {
      String user = rest.substring(0, at);
      parts.add(user.substring(user.indexOf(':') + 1));
      parts.add(Base64.getEncoder().encodeToString(user.getBytes(UTF_8)));
    }
    String tail = rest.substring(endOfHosts(rest, at + 1));
    parts.add(tail);
    parts.add(tail.split("[?#;]", 2)[0]);
    for (String parameter : tail.split("[?&;]", -1)) {
      String[] pair = parameter.split("=", 2);
      if (pair.length == 2 && Secrets.isSecret(pair[0])) {
        parts.add(pair[1]);
      }
    }
    return parts;
  }

  /**
   * Leaves out the names of parameters, which like {@code connectTimeout} are made of plain words.
   */
  static String withoutParameterNames(String part) {
    return PARAMETER_NAME.matcher(part).replaceAll("");
  }

  private static String hide(String text, Pattern unquotedEnd) {
    StringBuilder shown = new StringBuilder();
    int done = 0;
    for (Matcher start = START.matcher(text); start.find(done); ) {
      String lead = text.substring(Math.max(0, start.start() - 1), start.end());
      boolean isKey = !lead.endsWith("/") && !start.group().regionMatches(true, 0, "jdbc", 0, 4);
      char before = lead.charAt(isKey ? lead.length() - 1 : 0);
      Matcher end =
          (before == '"'
                  ? END_IN_DOUBLE_QUOTES
                  : before == '\'' ? END_IN_SINGLE_QUOTES : unquotedEnd)
              .matcher(text);
      int to = end.find(start.end()) ? end.start() : text.length();
      String rest = text.substring(start.end(), to);
      // Without slashes, each JDBC driver has a syntax of its own.
      boolean opaque = !isKey && !lead.endsWith("/");
      shown.append(text, done, start.end()).append(opaque ? "***" : hostOf(rest));
      done = to;
    }
    return shown.append(text, done, text.length()).toString();
  }

  private static String hostOf(String rest) {
    int at = rest.lastIndexOf('@');
    // Such an "@" may end a password that was not encoded, or stand in the middle of a token.
    if (at >= 0 && rest.substring(0, at).chars().anyMatch(c -> "/?#;".indexOf(c) >= 0)) {
      return "***";
    }
    int end = endOfHosts(rest, at + 1);
    String tail = rest.substring(end);
    return (at < 0 ? "" : "***@")
        + rest.substring(at + 1, end)
        + (tail.isEmpty() || tail.equals("/")
            ? tail
            : tail.matches("(?s)[/?#;:].*") ? tail.charAt(0) + "***" : "***");
  }

  private static int endOfHosts(String rest, int from) {
    Matcher hosts = HOSTS.matcher(rest).region(from, rest.length());
    return hosts.lookingAt() ? hosts.end() : from;
  }
}
