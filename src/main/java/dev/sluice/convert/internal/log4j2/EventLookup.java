package dev.sluice.convert.internal.log4j2;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.convert.internal.block.Variables;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A lookup that no variable can stand for, since it reads the event, the time or the host. In a
 * text it is marked by noncharacters, until a pattern or a file's name gives it a word.
 *
 * @param kind Log4j's prefix; or {@code host}, or {@code start} for the time of the start
 */
record EventLookup(String kind, String key, @Nullable String otherwise) {
  private static final Pattern MARKED =
      Pattern.compile("\uFDE8(\\w++):([^\uFDE8-\uFDEA]*+)(?:\uFDE9([^\uFDE8-\uFDEA]*+))?\uFDEA");

  String marked() {
    return "\uFDE8" + kind + ":" + key + (otherwise == null ? "" : "\uFDE9" + otherwise) + "\uFDEA";
  }

  /** What Log4j writes for an event that has no such value. */
  String missing() {
    return otherwise != null ? otherwise : "${" + kind + ":" + key + "}";
  }

  static boolean areIn(String text) {
    return text.indexOf('\uFDE8') >= 0;
  }

  /** Null unless the text is one lookup and nothing else. */
  static @Nullable EventLookup only(String text) {
    Matcher found = MARKED.matcher(text);
    return found.matches() ? of(found) : null;
  }

  static String replaceIn(String text, Function<EventLookup, String> replacement) {
    return MARKED
        .matcher(text)
        .replaceAll(found -> Matcher.quoteReplacement(replacement.apply(of(found))));
  }

  /** Hands on the lookups of a text, and what is between them, in order. */
  static void split(String text, Consumer<String> plain, Consumer<EventLookup> lookup) {
    int from = 0;
    for (Matcher found = MARKED.matcher(text); found.find(); from = found.end()) {
      plain.accept(text.substring(from, found.start()));
      lookup.accept(of(found));
    }
    plain.accept(text.substring(from));
  }

  /** Replaces each lookup by the nearest that a plain value can have, and says so. */
  static String removeFrom(String text, Plugin at) {
    return replaceIn(
        text,
        lookup -> {
          if (lookup.kind.equals("host")) {
            at.differs("the host's name cannot stand here, so it is taken from HOSTNAME");
            return Variables.environment("HOSTNAME", "localhost");
          }
          at.differs("the event or the time cannot be looked up here");
          return requireNonNullElse(lookup.otherwise, "");
        });
  }

  private static EventLookup of(MatchResult found) {
    return new EventLookup(found.group(1), found.group(2), found.group(3));
  }
}
