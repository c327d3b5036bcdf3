package dev.sluice.convert.internal.log4j1;

import dev.sluice.convert.internal.block.Options;
import dev.sluice.convert.internal.block.PatternText;
import dev.sluice.convert.internal.source.Element;
import dev.sluice.convert.internal.source.UnreadableException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Translates a pattern. In a PatternLayout each word is one letter; an EnhancedPatternLayout also
 * has names, and takes the longest that a word begins with.
 */
final class ConversionPattern {
  private static final Pattern WORD =
      Pattern.compile(
          "(?s)%(-*+)0*+(\\d*+)(?:\\.(\\d++))?+(?:(\\p{javaUnicodeIdentifierStart}\\p{javaUnicodeIdentifierPart}*+)|.)");
  private static final int MAX_CHARS = 50_000;
  private static final String LETTERS = "cCdFlLmMprtxX";
  private static final String LETTERS_WITH_OPTION = "cCdX";
  private static final Map<String, String> NAMES =
      Map.ofEntries(
          Map.entry("logger", "c"),
          Map.entry("class", "C"),
          Map.entry("date", "d"),
          Map.entry("file", "F"),
          Map.entry("location", "l"),
          Map.entry("line", "L"),
          Map.entry("message", "m"),
          Map.entry("method", "M"),
          Map.entry("level", "p"),
          Map.entry("relative", "r"),
          Map.entry("thread", "t"),
          Map.entry("ndc", "x"),
          Map.entry("properties", "X"),
          Map.entry("n", "n"),
          Map.entry("sn", "sn"),
          Map.entry("sequenceNumber", "sn"),
          Map.entry("throwable", "throwable"));

  private final boolean enhanced;
  private final Element source;
  private final Options place;
  private boolean showsException;

  ConversionPattern(boolean enhanced, Element source, Options place) {
    this.enhanced = enhanced;
    this.source = source;
    this.place = place;
  }

  /** Whether a pattern that was translated had a word for it. */
  boolean showsException() {
    return showsException;
  }

  String translate(String pattern) {
    if (pattern.length() > MAX_CHARS) {
      throw new UnreadableException(
          source.line(), "this pattern is longer than " + MAX_CHARS + " characters");
    }
    PatternText text = new PatternText();
    Matcher word = WORD.matcher(pattern);
    int at = 0;
    while (word.find(at)) {
      text.literal(pattern.substring(at, word.start()));
      if (word.group().equals("%%")) {
        text.literal("%");
        at = word.end();
      } else if (!enhanced && word.group().startsWith("%n")) {
        text.word("", "n", List.of());
        at = word.start() + 2;
      } else {
        at = addWord(pattern, word, text);
      }
    }
    return text.literal(pattern.substring(at)).toString();
  }

  /** Returns where the word ends. */
  private int addWord(String pattern, Matcher word, PatternText text) {
    String given =
        word.group(4) == null ? "" : enhanced ? word.group(4) : word.group(4).substring(0, 1);
    int nameEnd = given.isEmpty() ? word.end() : word.start(4) + given.length();
    String name = enhanced ? knownStart(given) : LETTERS.contains(given) ? given : "";
    int mostOptions =
        enhanced
            ? Integer.MAX_VALUE
            : !name.isEmpty() && LETTERS_WITH_OPTION.contains(name) ? 1 : 0;
    List<String> options = new ArrayList<>();
    int end = nameEnd;
    while (options.size() < mostOptions
        && pattern.startsWith("{", end)
        && pattern.indexOf('}', end) > 0) {
      options.add(pattern.substring(end + 1, pattern.indexOf('}', end)));
      end = pattern.indexOf('}', end) + 1;
    }
    if (name.isEmpty()) {
      place.remark(
          source,
          "the pattern has a % before no word of Log4j's, which stays text as it did there");
      text.literal(pattern.substring(word.start(), nameEnd));
      return end;
    }
    String least =
        word.group(2).isEmpty() || word.group(1).isEmpty() ? word.group(2) : "-" + word.group(2);
    showsException |= name.equals("throwable");
    new PatternWords(text, enhanced, source, place)
        .add(
            word.group(3) == null ? least : least + "." + word.group(3),
            NAMES.getOrDefault(name, name),
            options);
    text.literal(given.substring(name.length()));
    return end;
  }

  /** Empty if it begins with no word. */
  private static String knownStart(String given) {
    return NAMES.keySet().stream()
        .filter(given::startsWith)
        .max(Comparator.comparingInt(String::length))
        .orElse(
            !given.isEmpty() && LETTERS.indexOf(given.charAt(0)) >= 0 ? given.substring(0, 1) : "");
  }
}
