package dev.sluice.internal.pattern;

import dev.sluice.internal.text.DateFormats;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Points out the options of a built-in word that are accepted, as in Logback, and do nothing. */
final class IgnoredOptions {
  private IgnoredOptions() {}

  /**
   * Warns about a word that has read its options.
   *
   * @param name the word's main name
   */
  static void check(String name, Piece.Word word, Consumer<String> warnings) {
    List<String> options = word.options();
    int most =
        switch (name) {
          case "logger",
              "class",
              "mdc",
              "kvp",
              "property",
              "caller",
              "epoch",
              "indent",
              "kv",
              "marker",
              "uptime",
              "maxLen",
              "enc" ->
              1;
          case "replace", "equals", "equalsIgnoreCase" -> 2;
          case "date" -> 3;
          default -> Integer.MAX_VALUE;
        };
    if (options.size() > most) {
      warnings.accept(
          "%"
              + word.name()
              + " ignores what follows its "
              + (most == 1 ? "first option" : most + " options")
              + "; quote an option that has a comma");
    }
    String slip = options.isEmpty() ? null : slip(name, options);
    if (slip != null) {
      warnings.accept("in %" + word.name() + ", " + slip);
    }
  }

  private static @Nullable String slip(String name, List<String> options) {
    String first = options.get(0);
    return switch (name) {
      case "date" ->
          options.size() > 2 && Locale.forLanguageTag(options.get(2)).getLanguage().isEmpty()
              ? "the third option is no locale, and is ignored; write a tag such as en-GB"
              : first.equals("ISO8601") ? null : DateFormats.slipIn(first).orElse(null);
      case "level" ->
          options.stream().allMatch(LevelNames::reads)
              ? null
              : "an option is ignored unless it is like WARN=Warning, length=1 or lowerCase=true";
      case "logger", "class" ->
          first.matches("-\\d+")
              ? "a negative length is ignored; {drop=1} drops the first part"
              : null;
      case "kvp" ->
          first.matches("(?i)double|single|none")
              ? null
              : "the option is ignored: it picks the quotes, DOUBLE, SINGLE or NONE, and all pairs"
                  + " are written";
      case "epoch" ->
          first.matches("(?i)seconds|millis(econds)?")
              ? null
              : "the option is ignored: it is milliseconds unless you write {seconds}";
      case "mdc", "kv" ->
          first.matches("[^:]*:[^-].*\\s.*|[^:]*:|.*\\*")
              ? "the option is one whole key; a default follows \":-\""
              : null;
      case "property" ->
          first.contains(":-")
              ? "\":-\" is read as part of the name; for a default, write ${sys:name:-default}"
              : null;
      case "caller" -> isEmptyRange(first) ? "this depth leaves no frame to write" : null;
      case "highlight" ->
          options.stream().anyMatch(option -> option.matches("(?i)fatal\\s*=.*"))
              ? "FATAL is ignored, since no event has that level"
              : null;
      case "clr" ->
          options.stream().allMatch(option -> BootWords.colourCode(option) != null)
              ? null
              : "an option that names no colour or style is ignored";
      case "exception",
          "xException",
          "wex",
          "wEx",
          "rootException",
          "stackTrace",
          "dwException",
          "dwRootException" ->
          options.stream().skip(1).anyMatch(skip -> skip.matches(".*[*\\\\^|].*|\\w+\\(.*\\)"))
              ? "the options after the depth are plain texts to look for in a frame, not regexes or"
                  + " Log4j's filters(...)"
              : null;
      default -> null;
    };
  }

  private static boolean isEmptyRange(String range) {
    String[] ends = range.split("\\.\\.", -1);
    return Integer.parseInt(ends[ends.length - 1])
        <= (ends.length == 1 ? 0 : Integer.parseInt(ends[0]));
  }
}
