package dev.sluice.appender.file;

import dev.sluice.internal.text.HostName;
import java.nio.file.Path;
import java.util.regex.Pattern;

/** {@code %host} in a file's name. It is fixed text, so another host's files match no pattern. */
final class HostToken {
  private static final Pattern TOKEN = Pattern.compile("%host(?![a-zA-Z])");

  private HostToken() {}

  /** This machine's name, with only characters that mean nothing in a path or a pattern. */
  static String name() {
    return HostName.get().replaceAll("[^\\w.-]", "_");
  }

  static boolean isIn(String text) {
    return TOKEN.matcher(text).find();
  }

  /** The host's name is looked up only for a text that has the token. */
  static String fill(String text) {
    return isIn(text) ? replace(text, name()) : text;
  }

  static Path fill(Path path) {
    return isIn(path.toString()) ? Path.of(fill(path.toString())) : path;
  }

  static String replace(String text, String replacement) {
    return TOKEN.matcher(text).replaceAll(replacement);
  }
}
