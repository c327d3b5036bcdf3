package dev.sluice.convert.internal.log4j2;

import dev.sluice.convert.internal.block.Options;
import dev.sluice.convert.internal.block.Variables;
import dev.sluice.convert.internal.source.UnreadableException;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Turns whole patterns into Sluice's, with their variables still in them where that can be. */
final class Patterns {
  /** Far beyond any real pattern. It bounds the time for one with braces that never close. */
  private static final int MAX_CHARS = 20_000;

  private static final String PLACEHOLDER = String.valueOf(Variables.PLACEHOLDER);

  /**
   * How a pattern is read.
   *
   * @param impliesTrace whether a stack trace follows if no word writes one; null for a pattern
   *     that is no layout, and so has none in Sluice either
   */
  record Mode(Location location, boolean isColoured, @Nullable Boolean impliesTrace) {}

  private Patterns() {}

  /** For a column, a subject or the like. */
  static String ofPart(String pattern, Plugin at, Location location) {
    return translate(pattern, at, new Mode(location, true, null), UnaryOperator.identity());
  }

  /** For a value that has lookups, but no words. */
  static String ofValue(String value, Plugin at) {
    return ofPart(value.replace("\\", "\\\\").replace("%", "%%"), at, Location.KNOWN);
  }

  /** The last argument makes the whole from the pieces, with the stack trace among them. */
  static String translate(String pattern, Plugin at, Mode mode, UnaryOperator<List<Piece>> whole) {
    if (pattern.length() > MAX_CHARS) {
      throw new UnreadableException(at.line(), "a pattern is longer than 20,000 characters");
    }
    Words words = new Words(at, mode.location());
    String sample = atDefaults(pattern);
    List<Piece> plain = words.translate(sample, mode.isColoured());
    List<Piece> trace = words.traceAfter(sample, mode.impliesTrace());
    String fixed = written(whole.apply(Piece.joined(List.of(plain, trace))));
    if (!Variables.areIn(pattern)) {
      return EventLookup.removeFrom(fixed, at);
    }
    // The whole pattern is translated first, and then any default that has words.
    AtomicBoolean isWhole = new AtomicBoolean(true);
    Words quiet = new Words(at.notingIn(new Options()), mode.location());
    String kept =
        Variables.translate(
            pattern,
            part -> {
              List<Piece> pieces = quiet.translate(part, mode.isColoured());
              return written(
                  isWhole.getAndSet(false)
                      ? whole.apply(Piece.joined(List.of(pieces, trace)))
                      : pieces);
            });
    if (sample.equals(PLACEHOLDER)) {
      at.differs("the pattern is a variable, whose value must now be in Sluice's language");
    } else if (!comparable(atDefaults(kept)).equals(comparable(fixed))) {
      at.differs("the pattern's variables are fixed at their defaults, as these had to change");
      return EventLookup.removeFrom(fixed.replace(PLACEHOLDER, ""), at);
    } else if (defaultsHaveWords(pattern)) {
      at.remark("a variable that has pattern words must now be set in Sluice's language");
    }
    return EventLookup.removeFrom(kept, at);
  }

  private static boolean defaultsHaveWords(String pattern) {
    String outside = Variables.translate("." + pattern, part -> part.replace(PLACEHOLDER, ""));
    return countOfWords(pattern) > countOfWords(outside);
  }

  private static long countOfWords(String text) {
    return text.chars().filter(c -> c == '%').count();
  }

  /** A date's format may have a comma, so a variable that gives one is put in quotes. */
  private static String written(List<Piece> pieces) {
    return Piece.written(pieces)
        .toString()
        .replaceAll("(d\\{)([^,}'\"]{0,80}" + PLACEHOLDER + "[^,}'\"]{0,80})(?=[,}])", "$1\"$2\"");
  }

  private static String atDefaults(String text) {
    return Variables.withDefaults(text, unset -> PLACEHOLDER);
  }

  /** Without the differences of form that a variable brings. */
  private static String comparable(String pattern) {
    return pattern
        .replaceAll("(d\\{)(?:\"([^\"]*+)\"|'([^']*+)'(?=[,}]))", "$1$2$3")
        .replace("d{yyyy-MM-dd HH:mm:ss,SSS}", "d")
        .replace("d{yyyy-MM-dd'T'HH:mm:ss,SSS", "d{STRICT")
        .replaceAll("\\{}(?![\\w%" + PLACEHOLDER + "])", "");
  }
}
