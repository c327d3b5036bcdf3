package dev.sluice.internal.pattern;

import dev.sluice.spi.Utf8Buffer;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Shortens a dotted name by a rule of Log4j 2, such as {@code 1~.2~}. Each part but the last is cut
 * as its place in the rule says, and the rule's last place serves for all further parts.
 */
record ShortenedParts(List<Place> places) implements Abbreviation {
  private static final Pattern WHOLE_TAIL = Pattern.compile("1\\.([1-9]\\d{0,8})\\*");

  /** A part keeps so many characters, and the mark follows if it had more. */
  record Place(int characters, String mark) {
    static Place of(String rule) {
      char first = rule.isEmpty() ? '.' : rule.charAt(0);
      boolean isDigit = first >= '0' && first <= '9';
      String rest = isDigit || first == '*' ? rule.substring(1) : rule;
      return new Place(
          first == '*' ? Integer.MAX_VALUE : isDigit ? first - '0' : 0,
          rest.substring(0, Math.min(1, rest.length())));
    }
  }

  static Abbreviation of(String rule) {
    Matcher tail = WHOLE_TAIL.matcher(rule);
    if (tail.matches()) {
      return initialsBefore(Integer.parseInt(tail.group(1)));
    }
    String open = rule.endsWith(".") ? rule.substring(0, rule.length() - 1) : rule;
    return new ShortenedParts(Stream.of(open.split("\\.", -1)).map(Place::of).toList());
  }

  /** {@code 1.3*} keeps the last three parts whole, and one letter of the others. */
  private static Abbreviation initialsBefore(int whole) {
    return (name, out) -> {
      List<String> parts =
          Stream.of(name.split("\\.", -1)).filter(part -> !part.isEmpty()).toList();
      int initials = parts.size() - whole;
      if (initials <= 0) {
        out.append(name);
        return;
      }
      parts.subList(0, initials).forEach(part -> out.append(part, 0, 1).append('.'));
      out.append(String.join(".", parts.subList(initials, parts.size())));
    };
  }

  @Override
  public void append(String name, Utf8Buffer out) {
    int from = 0;
    int index = 0;
    for (int dot = name.indexOf('.'); dot >= 0; dot = name.indexOf('.', from)) {
      Place place = places.get(Math.min(index++, places.size() - 1));
      if (dot - from > place.characters) {
        out.append(name, from, from + place.characters).append(place.mark).append('.');
      } else {
        out.append(name, from, dot + 1);
      }
      from = dot + 1;
    }
    out.append(name, from, name.length());
  }
}
