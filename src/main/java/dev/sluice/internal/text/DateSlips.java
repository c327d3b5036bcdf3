package dev.sluice.internal.text;

import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Finds date formats that are well formed, and almost surely not what was meant. */
final class DateSlips {
  private static final Pattern IN_FILE_NAME = Pattern.compile("%d(?:ate)?\\{([^},]*)");

  private DateSlips() {}

  /** Takes a date format, or a file's pattern with any number of them. */
  static Optional<String> in(String text) {
    String formats =
        text.matches("[^']*%\\w.*")
            ? IN_FILE_NAME
                .matcher(text)
                .results()
                .map(date -> date.group(1))
                .collect(Collectors.joining("  "))
            : text;
    return Optional.ofNullable(slip(formats.replaceAll("'[^']*'", "-")));
  }

  private static @Nullable String slip(String letters) {
    Predicate<String> has = regex -> Pattern.compile(regex).matcher(letters).find();
    if (has.test("Y") && (!has.test("w") || has.test("Y.?M|M.?(d+.?)?Y"))) {
      return "YYYY is the year of the week, which is off by one around New Year; use yyyy";
    } else if (has.test("w") && has.test("[yu]") && !has.test("[YdD]")) {
      return "yyyy is the calendar year, so with ww the last days of December can get the name of"
          + " January's first week; use YYYY";
    } else if (has.test("[yY].?mm.?[dD]|[dD].?mm.?[yY]")
        || (has.test("m") && has.test("[yd]") && !has.test("[MLHhKks]"))) {
      return "mm is the minute; use MM for the month";
    } else if (has.test("[Hh]:?MM(?!M)|MM:ss") && !has.test("m")) {
      return "MM is the month; use mm for the minute";
    } else if (has.test("D") && has.test("M") && !has.test("d")) {
      return "DD is the day of the year; use dd for the day of the month";
    } else if (has.test("m.?S") && !has.test("s")) {
      return "SS is a fraction of a second; use ss for the second";
    }
    return has.test("[hK]") && !has.test("[aBHk]")
        ? "hh is the hour of a twelve-hour clock; use HH, or add a for AM and PM"
        : null;
  }
}
