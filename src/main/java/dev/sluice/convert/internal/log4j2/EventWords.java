package dev.sluice.convert.internal.log4j2;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Translates the words and lookups that write a part of the event. */
final class EventWords {
  private static final int MAX_REPEATED_CHARS = 10_000;

  private static final Map<String, String> EVENT_FIELDS =
      Map.of(
          "Level", "p",
          "Logger", "c",
          "Message", "m",
          "ThreadId", "tid",
          "ThreadName", "t",
          "Timestamp", "epoch");

  private EventWords() {}

  static @Nullable List<Piece> of(Piece.Word word, Plugin at) {
    return switch (word.name()) {
      case "c" -> abbreviated("c", word);
      case "p" ->
          Piece.word("p", byLevel(word.option(0), "(?i)length|lowerCase").toArray(String[]::new));
      case "m" -> {
        if (word.options().stream().anyMatch("ansi"::equalsIgnoreCase)) {
          at.differs("the styles in messages are not rendered");
        }
        yield Piece.word("m");
      }
      case "n", "t", "pid", "sn" -> Piece.word(word.name());
      case "T" -> Piece.word("tid");
      case "r" -> Piece.word("uptime", "S");
      case "X" -> mdc(word, at);
      // Nothing that is logged through SLF4J reaches Log4j's stack.
      case "x" -> Piece.text("[]");
      case "K" -> keyValue(word.option(0), at);
      // SLF4J has a space before the markers that a marker refers to, and Log4j has none.
      case "marker" -> Piece.around("replace", Piece.word("marker"), " \\[", "[");
      case "markerSimpleName" -> Piece.around("replace", Piece.word("marker"), " \\[.*", "");
      case "R" -> repeated(word);
      case "correlationId" ->
          Piece.word("correlationId", items(word.option(0)).toArray(String[]::new));
      default -> {
        at.differs("%" + word.name() + " is not carried over");
        yield List.of();
      }
    };
  }

  static List<Piece> of(EventLookup lookup, Plugin at) {
    String field = EVENT_FIELDS.get(lookup.key());
    if (lookup.kind().equals("event") && field != null) {
      return Piece.word(field);
    }
    return switch (lookup.kind()) {
      case "host" -> Piece.word("host");
      case "ctx" ->
          Piece.word(
              "X", lookup.key() + (lookup.missing().isEmpty() ? "" : ":-" + lookup.missing()));
      case "date", "start" -> {
        if (lookup.kind().equals("start")) {
          at.differs("the date that was that of the start is now that of the event");
        }
        yield DateWords.of(new Piece.Word("", "d", null, List.of(lookup.key())), at);
      }
      case "map", "sd" -> keyValue(lookup.key(), at);
      default -> {
        if (lookup.kind().equals("marker") || lookup.key().equals("Marker")) {
          yield lookup.missing().isEmpty()
              ? Piece.word("marker")
              : Piece.word("marker", lookup.missing());
        }
        at.differs("the lookup event:" + lookup.key() + " is not carried over");
        yield List.of();
      }
    };
  }

  /** A plain number counts parts in Log4j, and characters in Sluice. */
  static List<Piece> abbreviated(String name, Piece.Word word) {
    String precision = word.option(0).trim();
    if (precision.matches("-?\\d{1,9}")) {
      int parts = Integer.parseInt(precision);
      return precision.startsWith("-")
          ? parts == 0 ? Piece.word(name) : Piece.word(name, "drop=" + -parts)
          : Piece.word(name, parts <= 1 ? "0" : "last=" + parts);
    }
    return precision.isEmpty()
        ? Piece.word(name)
        : Piece.word(name, precision.matches(".*[.~*].*") ? precision : precision + ".");
  }

  /** The entries of {@code WARN=a, FATAL=b} that are for SLF4J's levels, or have such a key. */
  static List<String> byLevel(String option, String otherKeys) {
    List<String> entries = new ArrayList<>();
    for (String entry : items(option)) {
      List<String> parts = Arrays.stream(entry.split("=", -1)).map(String::trim).toList();
      if (parts.size() == 2 && !parts.get(1).isEmpty()) {
        String level = parts.get(0).toUpperCase(Locale.ROOT);
        if (Levels.OF_EVENTS.contains(level)) {
          entries.add(level + "=" + parts.get(1));
        } else if (parts.get(0).matches(otherKeys)) {
          entries.add(parts.get(0) + "=" + parts.get(1));
        }
      }
    }
    return entries;
  }

  static List<String> items(String option) {
    return Arrays.stream(option.split(","))
        .map(String::trim)
        .filter(item -> !item.isEmpty())
        .toList();
  }

  private static List<Piece> mdc(Piece.Word word, Plugin at) {
    String key = word.option(0);
    if (word.options().isEmpty()) {
      return inBraces(Piece.word("sortedMdc"));
    } else if (key.indexOf(',') > 0) {
      List<Piece> entries = new ArrayList<>();
      for (String each : items(key)) {
        List<Piece> entry =
            Piece.joined(List.of(Piece.text(", " + each + "="), Piece.word("X", each)));
        entries.addAll(Piece.around("notEmpty", entry));
      }
      return inBraces(Piece.around("replace", entries, "^, ", ""));
    } else if (key.isEmpty() || key.contains(":-")) {
      at.remark("Log4j's %X has no default, and wrote nothing for this key");
      return List.of();
    }
    return Piece.word("X", key);
  }

  private static List<Piece> inBraces(List<Piece> inner) {
    return Piece.joined(List.of(Piece.text("{"), inner, Piece.text("}")));
  }

  private static List<Piece> keyValue(String key, Plugin at) {
    at.differs("SLF4J has no MapMessage, so key-values stand in for its entries");
    return key.isEmpty() ? Piece.word("kvp") : Piece.word("kv", key);
  }

  private static @Nullable List<Piece> repeated(Piece.Word word) {
    if (word.options().size() != 2) {
      return null;
    }
    String count = word.option(1).trim();
    String text = word.option(0);
    int times = count.matches("\\d{1,9}") ? Integer.parseInt(count) : 1;
    return (long) times * text.length() > MAX_REPEATED_CHARS
        ? null
        : Piece.text(text.repeat(times));
  }
}
