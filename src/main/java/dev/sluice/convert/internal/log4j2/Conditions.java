package dev.sluice.convert.internal.log4j2;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.convert.internal.block.Options;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What Log4j's filters test, as Sluice's conditions. */
final class Conditions {
  private Conditions() {}

  /** Null for a filter that has no like. */
  static @Nullable Options of(Plugin filter) {
    return switch (filter.kind()) {
      case "thresholdfilter" -> threshold(levelOr(filter, "level", "ERROR"));
      case "levelmatchfilter" -> levelMatch(filter);
      case "levelrangefilter" -> levelRange(filter);
      case "markerfilter" -> {
        String marker = filter.text("marker", "");
        yield marker.isEmpty() ? null : Options.ofType("marker").add("names", marker);
      }
      case "regexfilter" -> regex(filter);
      case "stringmatchfilter" ->
          Options.ofType("regex")
              .put(
                  "regex",
                  filter.fixed("text", "").replaceAll("[\\\\^$.|?*+()\\[\\]{}]", "\\\\$0"));
      case "threadcontextmapfilter", "contextmapfilter" -> pairs(filter, "mdc");
      case "mapfilter" -> {
        filter.differs("SLF4J has no MapMessage, so this filter tests key-values");
        yield pairs(filter, "keyValue");
      }
      default -> null;
    };
  }

  static Options never() {
    return threshold("OFF");
  }

  /** Matches the events that have the MDC key, and reach or miss the threshold for its value. */
  static Options dynamicThreshold(Plugin filter, boolean reached) {
    String key = filter.text("key", "");
    String otherwise = levelOr(filter, "defaultThreshold", "ERROR");
    List<Options> cases = new ArrayList<>();
    Options named = Options.ofType("mdc").put("key", key);
    for (Plugin pair : filter.all("KeyValuePair")) {
      String value = pair.text("key", "");
      named.add("values", value);
      Options test = Options.ofType("mdc").put("key", key).add("values", value);
      cases.add(join("all", List.of(test, side(levelOr(pair, "value", "DEBUG"), reached))));
    }
    List<Options> others = new ArrayList<>(List.of(Options.ofType("mdc").put("key", key)));
    if (!cases.isEmpty()) {
      others.add(Options.ofType("not").add("filters", named));
    }
    others.add(side(otherwise, reached));
    cases.add(join("all", others));
    return join("any", cases);
  }

  private static Options side(String level, boolean reached) {
    return reached ? threshold(level) : Options.ofType("not").add("filters", threshold(level));
  }

  private static Options threshold(String level) {
    return Options.ofType("threshold").put("level", level);
  }

  private static String levelOr(Plugin filter, String attribute, String otherwise) {
    return requireNonNullElse(Levels.threshold(filter, attribute), otherwise);
  }

  private static Options levelMatch(Plugin filter) {
    String level = levelOr(filter, "level", "ERROR");
    return level.matches("ALL|OFF") || Levels.isCustom(filter, "level")
        ? never()
        : Options.ofType("level").put("level", level);
  }

  /** To Log4j, the minimum is the most severe level. */
  private static Options levelRange(Plugin filter) {
    String max = levelOr(filter, "minLevel", "OFF");
    String min = levelOr(filter, "maxLevel", "ALL");
    if (Levels.isCustom(filter, "minLevel")) {
      filter.differs("the range ends at a custom level, and now takes in the next level above it");
    }
    if (max.equals("OFF")) {
      return threshold(min);
    } else if (max.equals("ALL")
        || min.equals("OFF")
        || (Levels.OF_EVENTS.contains(max)
            && Levels.OF_EVENTS.indexOf(min) > Levels.OF_EVENTS.indexOf(max))) {
      filter.remark("no level is in this range, as minLevel is the more severe one to Log4j");
      return never();
    }
    return min.equals(max)
        ? Options.ofType("level").put("level", min)
        : Options.ofType("level").put("min", min.equals("ALL") ? null : min).put("max", max);
  }

  private static @Nullable Options regex(Plugin filter) {
    String regex = filter.text("regex");
    if (filter.flag("useRawMsg", false)) {
      filter.differs("the regex is now tried on the message with its arguments filled in");
    }
    return regex == null ? null : Options.ofType("regex").put("regex", "\\A(?:" + regex + ")\\z");
  }

  private static @Nullable Options pairs(Plugin filter, String type) {
    Map<String, Options> byKey = new LinkedHashMap<>();
    for (Plugin pair : filter.all("KeyValuePair")) {
      byKey
          .computeIfAbsent(pair.text("key", ""), key -> Options.ofType(type).put("key", key))
          .add("values", pair.text("value", ""));
    }
    boolean any = filter.fixed("operator", "and").equalsIgnoreCase("or");
    return byKey.isEmpty() ? null : join(any ? "any" : "all", List.copyOf(byKey.values()));
  }

  private static Options join(String type, List<Options> conditions) {
    return conditions.size() == 1
        ? conditions.get(0)
        : Options.ofType(type).put("filters", conditions);
  }
}
