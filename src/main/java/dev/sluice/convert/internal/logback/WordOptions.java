package dev.sluice.convert.internal.logback;

import dev.sluice.convert.internal.block.Variables;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The options of Logback's plain words, as far as Logback reads them. */
final class WordOptions {
  private static final String NUMBER = "\\d{1,9}|" + Variables.PLACEHOLDER;

  private final Bean bean;
  private final String property;

  WordOptions(Bean bean, String property) {
    this.bean = bean;
    this.property = property;
  }

  /** Null if Logback has no such word. */
  @Nullable List<String> of(Piece.Word word) {
    return switch (word.name()) {
      case "p",
          "le",
          "level",
          "t",
          "thread",
          "m",
          "msg",
          "message",
          "n",
          "r",
          "relative",
          "ms",
          "micros",
          "M",
          "method",
          "L",
          "line",
          "F",
          "file",
          "marker",
          "nopex",
          "nopexception",
          "lsn" ->
          List.of();
      case "sn", "sequenceNumber" -> {
        bean.differs(property, "%" + word.name() + " counts the events of this appender alone");
        yield List.of();
      }
      case "c", "lo", "logger", "C", "class" -> first(word, NUMBER);
      case "X", "mdc", "property" -> first(word, "(?s).*");
      case "kvp" -> first(word, "(?i)single|none|" + Variables.PLACEHOLDER);
      case "ep", "epoch" -> first(word, "(?i)seconds|" + Variables.PLACEHOLDER);
      case "maskedKvp" -> word.options();
      case "d", "date" -> date(word.options());
      case "caller" -> {
        var unused = withoutEvaluators(word);
        yield first(word, NUMBER + "|\\d{1,9}\\.\\.\\d{1,9}");
      }
      default -> null;
    };
  }

  /** The options of {@code %stackTrace}; null if the word writes no exception. */
  @Nullable List<String> ofTrace(Piece.Word word) {
    boolean rootFirst = word.name().matches("rEx|rootException");
    boolean extended =
        rootFirst || word.name().matches("xEx|xException|xThrowable|" + Words.IMPLIED_EXCEPTION);
    if (!extended && !word.name().matches("ex|exception|throwable")) {
      return null;
    }
    String given = word.firstOption("full").toLowerCase(Locale.ROOT);
    String depth =
        given.matches("short|" + NUMBER) ? given : given.matches("-\\d{1,9}") ? "0" : "full";
    List<String> skipped = withoutEvaluators(word);
    List<String> options = new ArrayList<>(List.of("logback"));
    if (!depth.equals("full") || !skipped.isEmpty()) {
      options.add(depth);
    }
    if (rootFirst) {
      options.add("rootFirst");
    }
    if (extended && bean.reading().words().showsJars()) {
      options.add("jars");
    }
    options.addAll(skipped);
    return options;
  }

  /** The options after the first. */
  private List<String> withoutEvaluators(Piece.Word word) {
    List<String> further =
        word.options().stream().skip(1).collect(Collectors.toCollection(ArrayList::new));
    if (further.removeIf(bean.reading().words()::isEvaluator)) {
      bean.differs(
          property,
          "%" + word.name() + " is written for every event, since its evaluator is not run");
    }
    return further;
  }

  private static List<String> first(Piece.Word word, String form) {
    return word.options().stream().limit(1).filter(option -> option.matches(form)).toList();
  }

  private List<String> date(List<String> given) {
    List<String> options = new ArrayList<>(given.subList(0, Math.min(3, given.size())));
    if (options.size() > 1 && !isReadable(options.get(1), ZoneId::of)) {
      boolean isShortName = ZoneId.SHORT_IDS.containsKey(options.get(1));
      bean.differs(
          property,
          "Logback 1.6 refuses the zone after the comma in %d; as in 1.2 it is "
              + (isShortName ? "taken" : "GMT. Quote a format that has a comma"));
      options.set(1, isShortName ? options.get(1) : "GMT");
    }
    if (!options.isEmpty()
        && !options.get(0).matches("ISO8601|STRICT")
        && !isReadable(options.get(0), DateTimeFormatter::ofPattern)) {
      bean.remark(property, "Logback cannot read the format of %d, and writes ISO8601");
      options.set(0, "ISO8601");
    }
    return options.equals(List.of("ISO8601")) ? List.of() : options;
  }

  private static boolean isReadable(String option, Function<String, Object> parser) {
    try {
      return option.indexOf(Variables.PLACEHOLDER) >= 0 || parser.apply(option) != null;
    } catch (IllegalArgumentException | DateTimeException e) {
      return false;
    }
  }
}
