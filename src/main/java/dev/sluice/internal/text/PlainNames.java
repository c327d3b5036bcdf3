package dev.sluice.internal.text;

import dev.sluice.spi.CheckContext;
import java.util.Collection;
import java.util.regex.Pattern;

/** Points out a regex or a wildcard in an option that takes its text as it stands. */
public final class PlainNames {
  /** A {@code $} within a name and a bracket after a dot are left out: real loggers have them. */
  private static final Pattern REGEX =
      Pattern.compile(
          "\\\\[.dwsb$]|^\\^|^\\.\\*|\\.\\.\\*|\\.[+?]|\\.\\*\\$|[|]|\\(\\?|[^.]\\[.+]|[)\\]][*+?]");

  private PlainNames() {}

  /** For a logger's name in which {@code *} stands for any characters. */
  public static void checkGlob(CheckContext context, String option, String glob) {
    if (REGEX.matcher(glob).find() || glob.matches(".*[?(].*")) {
      context.warn(
          option, "is not read as a regex: only * has a meaning, for any characters, as in *.db.*");
    } else if (glob.endsWith(".")) {
      context.warn(option, "matches nothing, as it ends in a dot; a name covers all below it");
    }
  }

  /** For texts that are compared letter for letter. */
  public static void check(CheckContext context, String option, Collection<String> texts) {
    for (String text : texts) {
      if (text.contains("*") || REGEX.matcher(text).find()) {
        context.warn(
            option, "\"" + text + "\" is taken as it stands, not as a regex or a wildcard");
      }
    }
  }
}
