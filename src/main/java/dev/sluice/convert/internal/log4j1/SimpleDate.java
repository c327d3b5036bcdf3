package dev.sluice.convert.internal.log4j1;

import static java.util.Objects.requireNonNull;

import dev.sluice.convert.internal.block.ArchiveDates;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A format of SimpleDateFormat's, whose letters DateTimeFormatter does not all read alike. */
record SimpleDate(List<Part> parts) {
  private static final String LETTERS = "GyYMLwWDdFEuaHkKhmsSzZX";

  /** A run of one letter, or text. */
  record Part(String text, boolean isField) {}

  /** Null if it is malformed. */
  static @Nullable SimpleDate parse(String format) {
    List<Part> parts = new ArrayList<>();
    StringBuilder text = new StringBuilder();
    boolean quoted = false;
    for (int at = 0; at < format.length(); ) {
      int start = at;
      char c = format.charAt(at++);
      if (format.startsWith("''", start)) {
        text.append(c);
        at++;
      } else if (c == '\'') {
        quoted = !quoted;
      } else if (quoted || c > 'z' || !Character.isLetter(c)) {
        text.append(c);
      } else {
        while (at < format.length() && format.charAt(at) == c) {
          at++;
        }
        if (LETTERS.indexOf(c) < 0 || (c == 'X' && at - start > 3)) {
          return null;
        }
        endText(text, parts);
        parts.add(new Part(format.substring(start, at), true));
      }
    }
    endText(text, parts);
    return quoted ? null : new SimpleDate(parts);
  }

  private static void endText(StringBuilder text, List<Part> parts) {
    if (!text.isEmpty()) {
      parts.add(new Part(text.toString(), false));
      text.setLength(0);
    }
  }

  boolean has(char letter) {
    return parts.stream().anyMatch(part -> part.isField() && part.text().charAt(0) == letter);
  }

  /** Whether {@link #format} writes the same for every time. */
  boolean isExact() {
    return parts.stream().noneMatch(part -> part.isField() && part.text().matches("SS?|F+|u+"));
  }

  /** With every part from the year down, between the same texts; itself if it never comes round. */
  SimpleDate inFull() {
    String fields =
        parts.stream().filter(Part::isField).map(Part::text).collect(Collectors.joining());
    ChronoUnit unit = ArchiveDates.unitOf(fields);
    if (unit == null || ArchiveDates.isWhole(fields, unit)) {
      return this;
    }
    List<Part> full = new ArrayList<>(requireNonNull(parse(ArchiveDates.inFull(unit))).parts());
    if (!parts.get(0).isField()) {
      full.add(0, parts.get(0));
    }
    if (!parts.get(parts.size() - 1).isField()) {
      full.add(parts.get(parts.size() - 1));
    }
    return new SimpleDate(full);
  }

  /** For DateTimeFormatter. */
  String format() {
    return parts.stream()
        .map(part -> part.isField() ? field(part.text()) : quoted(part.text()))
        .collect(Collectors.joining());
  }

  /** For the name of an archive, with the text at either end outside the {@code %d}. */
  String inFileName() {
    int from = !parts.isEmpty() && !parts.get(0).isField() ? 1 : 0;
    int to =
        parts.size() > from && !parts.get(parts.size() - 1).isField()
            ? parts.size() - 1
            : parts.size();
    String format = new SimpleDate(parts.subList(from, to)).format();
    String after = to < parts.size() ? parts.get(to).text() : "";
    boolean isBare = format.equals("yyyy-MM-dd") && !after.matches("(?s)[a-zA-Z{].*");
    return (from == 1 ? parts.get(0).text() : "")
        + (format.isEmpty() ? "" : isBare ? "%d" : "%d{" + format + "}")
        + after;
  }

  private static String field(String run) {
    return switch (run.charAt(0)) {
      case 'y', 'Y', 'X' -> run;
      case 'M', 'L', 'E', 'z', 'G' -> run.substring(0, Math.min(4, run.length()));
      case 'a', 'Z' -> run.substring(0, 1);
      case 'W', 'F' -> padded(run, 1);
      case 'u' -> "e";
      case 'D' -> padded(run, 3);
      case 'S' -> run.length() < 3 ? "SSS" : padded(run, 3);
      default -> padded(run, 2);
    };
  }

  /** More letters than a number has digits are zeros before it. */
  private static String padded(String run, int digits) {
    int zeros = Math.max(0, run.length() - digits);
    return "0".repeat(zeros) + run.substring(zeros);
  }

  private static String quoted(String text) {
    String doubled = text.replace("'", "''");
    return text.equals("'") || text.matches("[^a-zA-Z\\[\\]{}#']*") ? doubled : "'" + doubled + "'";
  }
}
