package dev.sluice.convert.internal.tinylog;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.convert.internal.block.Options;
import dev.sluice.convert.internal.source.Element;
import dev.sluice.convert.internal.tinylog.Piece.Text;
import dev.sluice.convert.internal.tinylog.Piece.Word;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;

/** Sluice's words for the placeholders of one format. */
final class Placeholders {
  private static final String DEFAULT_DATE = "yyyy-MM-dd HH:mm:ss";
  private static final Word TRACE = Word.of("stackTrace", "tinylog");

  /** tinylog cuts a class's name where that of an anonymous one begins, as at {@code $1}. */
  private static final String ANONYMOUS_PART = "\\$(?![A-Z]).*";

  private final Element source;
  private final Options place;
  private final boolean hasLocale;
  private boolean showsException;
  private boolean showsNames;

  Placeholders(Element source, Options place, boolean hasLocale) {
    this.source = source;
    this.place = place;
    this.hasLocale = hasLocale;
  }

  boolean showsException() {
    return showsException;
  }

  /** Whether a date depends on the language, which tinylog does not take from the JVM. */
  boolean showsNames() {
    return showsNames;
  }

  int line() {
    return source.line();
  }

  void remark(String text) {
    place.remark(source, text);
  }

  /** What names no placeholder is text. */
  List<Piece> of(String text) {
    String[] parts = text.split(":", 2);
    String name = parts[0].trim();
    String option = parts.length == 2 ? parts[1].trim() : null;
    showsException |= name.equals("message") || name.equals("exception");
    if (name.equals("message")) {
      return List.of(Word.of("m"), Word.around("notEmpty", List.of(new Text(": "), TRACE)));
    }
    return List.of(
        switch (name) {
          case "date" -> date(requireNonNullElse(option, DEFAULT_DATE));
          case "timestamp" ->
              "milliseconds".equals(option) ? Word.of("epoch") : Word.of("epoch", "seconds");
          case "uptime" -> Word.of("uptime", requireNonNullElse(option, "HH:mm:ss"));
          case "pid", "thread", "package", "method", "file", "line", "level" -> Word.of(name);
          case "thread-id" -> Word.of("tid");
          case "context" -> context(requireNonNullElse(option, ""));
          case "class" -> className(Word.of("class"));
          case "class-name" -> className(Word.of("class", "0"));
          case "tag" ->
              option == null || option.isEmpty() ? Word.of("marker") : Word.of("marker", option);
          case "level-code" ->
              Word.of("level", "ERROR=1", "WARN=2", "INFO=3", "DEBUG=4", "TRACE=5");
          case "message-only" -> Word.of("m");
          case "exception" -> TRACE;
          case "opening-curly-bracket" -> new Text("{");
          case "closing-curly-bracket" -> new Text("}");
          case "pipe" -> new Text("|");
          default -> new Text(text);
        });
  }

  private static Piece className(Word word) {
    return Word.around("replace", List.of(word), ANONYMOUS_PART, "");
  }

  private Piece date(String format) {
    try {
      var unused = DateTimeFormatter.ofPattern(format, Locale.ROOT);
    } catch (IllegalArgumentException malformed) {
      remark("tinylog cannot read this date format, and wrote its default");
      return Word.of("d", DEFAULT_DATE);
    }
    String letters = Formats.letters(format);
    if (letters.matches("(?s).*(SSSS|[nN]).*")) {
      place.differs(
          source, "a date's digits beyond the millisecond are zeros; %ms writes the microseconds");
    }
    showsNames |= Formats.hasNames(letters);
    // Without a locale, Java has only the short names of days and months.
    String shown =
        hasLocale
            ? format
            : format.replaceAll("(?<!M)MMMM(?!M)", "MMM").replaceAll("(?<!E)EEEE(?!E)", "EEE");
    return format.isEmpty()
        ? new Text("")
        : format.equals("yyyy-MM-dd HH:mm:ss,SSS") ? Word.of("d") : Word.of("d", shown);
  }

  private Piece context(String option) {
    String[] parts = option.split(",", 2);
    if (parts[0].isBlank()) {
      remark("{context} has no key, so tinylog wrote nothing for it");
      return new Text("");
    }
    return Word.of(
        "X",
        parts.length == 1 || parts[1].isBlank()
            ? parts[0].trim()
            : parts[0].trim() + ":-" + parts[1].trim());
  }
}
