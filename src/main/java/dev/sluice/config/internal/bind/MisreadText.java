package dev.sluice.config.internal.bind;

import dev.sluice.config.internal.tree.Node;
import dev.sluice.config.internal.tree.Problems;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Points out a text that the file's format has made into something that nobody would mean. */
final class MisreadText {
  private static final Pattern NAMES_A_PATH =
      Pattern.compile("(?i)(file.?name(.?pattern)?|directory|folder)$");

  /** What the escapes of YAML, JSON and .properties files stand for. */
  private static final Pattern ESCAPED = Pattern.compile("[\\p{Cc}\\u00A0\\u2028\\u2029]");

  private MisreadText() {}

  static void check(Node.Scalar scalar, Class<?> type, String path, Problems problems) {
    boolean isPath =
        type == Path.class || (type == String.class && NAMES_A_PATH.matcher(path).find());
    String slip =
        isPath
            ? inPath(scalar)
            : type == String.class || type == Pattern.class ? inText(scalar) : null;
    if (slip != null) {
      problems.warn(scalar.origin(), path, slip);
    }
  }

  private static @Nullable String inPath(Node.Scalar scalar) {
    String text = scalar.text().strip();
    // White space round a path is dropped, and is a slip only where an escape made it.
    if (ESCAPED.matcher(scalar.origin().text().contains("\\") ? scalar.text() : text).find()) {
      return "holds an invisible character, as when \\t or \\n"
          + " in a Windows path is read as an escape; write / or double each backslash";
    } else if (isQuoted(text)) {
      return "has quotes that become part of the name; remove them";
    }
    return scalar.style() == Node.Style.SUPPLIED && text.contains(" #")
        ? "has a \"#\" that becomes part of the name; put a comment on a line of its own"
        : null;
  }

  /** Only a .properties file or an override supplies quotes, or white space at the end. */
  private static @Nullable String inText(Node.Scalar scalar) {
    String text = scalar.text();
    String line = scalar.origin().text();
    if (scalar.style() != Node.Style.SUPPLIED) {
      return null;
    } else if (isQuoted(text.strip()) && !line.contains("\\" + text.strip().charAt(0))) {
      return "has quotes that become part of the value; remove them";
    }
    return text.stripTrailing().length() < text.length()
            && !line.endsWith("\\ ")
            && line.stripTrailing().length() < line.length()
        ? "ends in white space, which a .properties file keeps; remove it, or write \"\\ \" if it"
            + " is meant"
        : null;
  }

  private static boolean isQuoted(String text) {
    return text.matches("[\"“][^\"]*[\"”]|['‘][^']*['’]");
  }
}
