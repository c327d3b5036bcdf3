package dev.sluice.appender.file;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.internal.text.DateFormats;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Parses {@code archivedLogFilenamePattern}. Throws {@link IllegalArgumentException} with a message
 * for its author.
 */
final class NameParser {
  private static final Pattern TOKEN = Pattern.compile("%(\\d{0,2})([a-zA-Z]*)(?:\\{([^}]*)})?");

  private NameParser() {}

  static List<NamePart> parse(String pattern) {
    List<NamePart> parts = new ArrayList<>();
    Matcher token = TOKEN.matcher(pattern);
    int from = 0;
    while (token.find()) {
      parts.add(new NamePart.Literal(pattern.substring(from, token.start())));
      parts.add(part(token));
      from = token.end();
      if (pattern.startsWith("{", from)) {
        throw new IllegalArgumentException(
            "the \"{\" after " + token.group() + " is never closed; add \"}\"");
      }
    }
    parts.add(new NamePart.Literal(pattern.substring(from)));
    return parts;
  }

  private static NamePart part(Matcher token) {
    return switch (token.group(2)) {
      case "d", "date" -> date(requireNonNullElse(token.group(3), ""));
      case "pid" -> new NamePart.Pid();
      case "i" ->
          new NamePart.Index(token.group(1).isEmpty() ? 1 : Integer.parseInt(token.group(1)));
      default ->
          throw new IllegalArgumentException(
              "unknown token \""
                  + token.group()
                  + "\"; a name can hold %d for the date, %i for an index and %pid");
    };
  }

  private static NamePart date(String options) {
    String[] each = options.split(",", -1);
    ZoneId zone = null;
    for (String option : Arrays.asList(each).subList(1, each.length)) {
      // Logback's "aux" marks a date that does not set the period. Here the finest date sets it.
      if (!option.isBlank() && !option.strip().equalsIgnoreCase("aux")) {
        zone = zone(option.strip());
      }
    }
    String format = each[0].strip().replaceFirst("^\"(.*)\"$|^'([^']*)'$", "$1$2");
    ZoneId effective = requireNonNullElse(zone, ZoneId.systemDefault());
    return new NamePart.Date(
        DateFormats.of(format.isEmpty() ? "yyyy-MM-dd" : format, effective, Locale.getDefault()),
        zone);
  }

  private static ZoneId zone(String id) {
    try {
      return ZoneId.of(id, ZoneId.SHORT_IDS);
    } catch (DateTimeException e) {
      throw new IllegalArgumentException(
          "unknown time zone \"" + id + "\"; use one such as UTC or Europe/Berlin", e);
    }
  }
}
