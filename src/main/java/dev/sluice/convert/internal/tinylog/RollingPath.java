package dev.sluice.convert.internal.tinylog;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.convert.internal.block.Options;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The path of a rolling file, with its tokens as Sluice writes them.
 *
 * @param dates the letters of all its dates
 */
record RollingPath(String pattern, String dates, boolean hasCount, boolean hasPid) {
  private static final Pattern TOKEN = Pattern.compile("\\{([^{}:]*+)(?::([^{}]*+))?}");

  /** Null if tinylog refuses it. */
  static @Nullable RollingPath parse(String path, Settings writer) {
    if (TOKEN.matcher(path).replaceAll("").matches("(?s).*[{}].*") || path.contains("}{")) {
      return refused(writer);
    }
    StringBuilder pattern = new StringBuilder();
    StringBuilder dates = new StringBuilder();
    boolean hasCount = false;
    boolean hasPid = false;
    Matcher token = TOKEN.matcher(path);
    while (token.find()) {
      String option = token.group(2) == null ? null : token.group(2).strip();
      // A letter after a token would be read as a part of its name.
      String end =
          token.end() < path.length() && Character.isLetter(path.charAt(token.end())) ? "{}" : "";
      if (hasCount) {
        writer.differs(
            "the count begins anew with each date and process, where tinylog went on counting");
      }
      String replacement;
      switch (token.group(1).strip()) {
        case "date" -> {
          String format = requireNonNullElse(option, "yyyy-MM-dd_HH-mm-ss");
          dates.append(Formats.letters(format));
          replacement = format.equals("yyyy-MM-dd") ? "%d" + end : "%d{" + format + "}";
        }
        case "count" -> {
          hasCount = true;
          replacement = "%i" + end;
        }
        case "pid" -> {
          hasPid = true;
          replacement = "%pid" + end;
        }
        case "dynamic" -> {
          writer.differs(
              "the application cannot change a file's name, so {dynamic} keeps its first text");
          replacement = requireNonNullElse(option, "log");
        }
        default -> {
          return refused(writer);
        }
      }
      token.appendReplacement(pattern, Matcher.quoteReplacement(replacement));
    }
    if (Formats.hasNames(dates.toString())) {
      writer.differs("the names of days and months in a file's name are in the JVM's language");
    }
    return new RollingPath(
        token.appendTail(pattern).toString(), dates.toString(), hasCount, hasPid);
  }

  private static @Nullable RollingPath refused(Settings writer) {
    writer.differs("the writer is left out, as tinylog cannot read the braces in its file's name");
    return null;
  }

  boolean hasTokens() {
    return hasCount || hasPid || !dates.isEmpty();
  }

  /** Whether a file that this policy begins can get the name of the one before. */
  boolean repeatsAt(Options policy) {
    return switch (String.valueOf(policy.get("type"))) {
      case "startup" -> !hasPid && !dates.contains("s");
      case "daily" -> !dates.matches(".*[dD].*");
      case "monthly" -> !dates.matches(".*[MLD].*");
      default -> !dates.contains("s");
    };
  }
}
