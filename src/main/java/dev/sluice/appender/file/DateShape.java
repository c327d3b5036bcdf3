package dev.sluice.appender.file;

import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Regexes for the texts that a date format can have, found by trying it on some dates. */
final class DateShape {
  private static final Pattern RUN = Pattern.compile("(\\d+)|(\\p{L}+\\.?)|([-+])|.");

  private DateShape() {}

  /**
   * One that is loose about widths. Its text goes into {@link ArchivePattern#ownName}, and must not
   * change.
   */
  static String loose(DateTimeFormatter formatter) {
    return runs(formatter, 12, 25, 22, 59).stream()
        .map(DateShape::looseRun)
        .collect(Collectors.joining());
  }

  /** One that knows the narrowest each number can be, and which letters never change. */
  static String tight(DateTimeFormatter formatter) {
    List<MatchResult> wide = runs(formatter, 12, 25, 22, 59);
    List<List<MatchResult>> others =
        List.of(runs(formatter, 1, 1, 1, 1), runs(formatter, 7, 1, 1, 1));
    if (others.stream().anyMatch(each -> each.size() != wide.size())) {
      return Stream.concat(Stream.of(wide), others.stream())
          .map(each -> each.stream().map(DateShape::looseRun).collect(Collectors.joining()))
          .collect(Collectors.joining("|", "(?:", ")"));
    }
    StringBuilder regex = new StringBuilder();
    for (int i = 0; i < wide.size(); i++) {
      MatchResult run = wide.get(i);
      String january = others.get(0).get(i).group();
      if (run.group(1) != null) {
        regex
            .append("\\d{")
            .append(Math.min(january.length(), run.group().length()))
            .append(',')
            .append(run.group().length())
            .append('}');
      } else {
        boolean constant =
            run.group().equals(january) && january.equals(others.get(1).get(i).group());
        regex.append(constant ? Pattern.quote(january) : looseRun(run));
      }
    }
    return regex.toString();
  }

  private static String looseRun(MatchResult run) {
    if (run.group(1) != null) {
      return "\\d{1," + run.group().length() + "}";
    }
    return run.group(2) != null
        ? "\\p{L}+\\.?"
        : run.group(3) != null ? "[-+]" : Pattern.quote(run.group());
  }

  private static List<MatchResult> runs(
      DateTimeFormatter formatter, int month, int day, int hour, int minute) {
    return RUN.matcher(
            formatter.format(
                ZonedDateTime.of(2030, month, day, hour, minute, minute, 0, formatter.getZone())))
        .results()
        .toList();
  }
}
