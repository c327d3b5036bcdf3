package dev.sluice.appender.file;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.internal.text.DateFormats;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Parses {@code archivedLogFilenamePattern}. Throws {@link IllegalArgumentException} with a message
 * for its author.
 */
final class NameParser {
  private static final Pattern TOKEN = Pattern.compile("%(\\d{0,2})([a-zA-Z]*)(?:\\{([^}]*)})?");

  private NameParser() {}

  /** All the dates get the one zone that any of them names. */
  static List<NamePart> parse(String pattern, ZoneId defaultZone) {
    List<ZoneId> zones =
        TOKEN
            .matcher(pattern)
            .results()
            .filter(token -> token.group(2).matches("d|date"))
            .flatMap(NameParser::dateOptions)
            .filter(option -> !option.equalsIgnoreCase("aux"))
            .map(NameParser::zone)
            .distinct()
            .toList();
    if (zones.size() > 1) {
      throw new IllegalArgumentException("its dates are in different time zones; name one");
    }
    List<NamePart> parts = new ArrayList<>();
    Matcher token = TOKEN.matcher(pattern);
    int from = 0;
    while (token.find()) {
      parts.add(new NamePart.Literal(pattern.substring(from, token.start())));
      parts.add(part(token, zones.isEmpty() ? defaultZone : zones.get(0)));
      from = token.end();
      if (pattern.startsWith("{", from)) {
        throw new IllegalArgumentException(
            "the \"{\" after " + token.group() + " is never closed; add \"}\"");
      }
    }
    parts.add(new NamePart.Literal(pattern.substring(from)));
    return parts;
  }

  private static NamePart part(MatchResult token, ZoneId zone) {
    return switch (token.group(2)) {
      case "d", "date" -> date(token, zone);
      case "pid" -> new NamePart.Pid();
      case "host" -> new NamePart.Literal(HostToken.name());
      case "i" ->
          new NamePart.Index(token.group(1).isEmpty() ? 1 : Integer.parseInt(token.group(1)));
      default ->
          throw new IllegalArgumentException(
              "unknown token \""
                  + token.group()
                  + "\"; a name can hold %d for the date, %i for an index, %pid and %host");
    };
  }

  private static NamePart date(MatchResult token, ZoneId zone) {
    String format =
        requireNonNullElse(token.group(3), "")
            .split(",", -1)[0]
            .strip()
            .replaceFirst("^\"(.*)\"$|^'([^']*)'$", "$1$2");
    return new NamePart.Date(
        DateFormats.of(format.isEmpty() ? "yyyy-MM-dd" : format, zone, Locale.getDefault()),
        dateOptions(token).anyMatch("aux"::equalsIgnoreCase));
  }

  private static Stream<String> dateOptions(MatchResult token) {
    return Arrays.stream(requireNonNullElse(token.group(3), "").split(",", -1))
        .skip(1)
        .map(String::strip)
        .filter(option -> !option.isEmpty());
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
