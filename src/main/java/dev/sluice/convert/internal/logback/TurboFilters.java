package dev.sluice.convert.internal.logback;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.convert.internal.block.Options;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads the filters that see every call, before its logger's level does. */
final class TurboFilters {
  private TurboFilters() {}

  static void read(Bean bean, Options root) {
    bean.skip("name");
    switch (bean.type()) {
      case "classic.turbo.MDCFilter" -> {
        String key = bean.text("MDCKey");
        String value = bean.text("value");
        matching(bean, root, key == null || value == null ? null : mdc(key, List.of(value)));
      }
      case "classic.turbo.MarkerFilter" -> {
        String marker = bean.text("marker");
        matching(
            bean,
            root,
            marker == null ? null : Options.ofType("marker").put("names", List.of(marker)));
      }
      case "classic.turbo.DynamicThresholdFilter" -> dynamicThreshold(bean, root);
      case "classic.turbo.DuplicateMessageFilter" -> {
        root.add(
            "filters",
            Options.ofType("duplicate")
                .put(
                    "allowed",
                    Values.number(bean, "allowedRepetitions") instanceof Integer repeats
                        ? repeats + 1
                        : 6)
                .put("maxMessages", Values.number(bean, "cacheSize")));
        bean.differs(
            "Sluice compares whole events and not their formats, forgets them after a minute, and"
                + " says how many it held back");
      }
      case "classic.turbo.ReconfigureOnChangeFilter" -> {
        root.put("watch", "1m");
        bean.remark("ReconfigureOnChangeFilter is read as in Logback 1.2; 1.6 has none");
        bean.skipRest();
      }
      default -> bean.leaveOut("the filter " + bean.className() + " is left out");
    }
  }

  private static void matching(Bean bean, Options root, @Nullable Options condition) {
    String onMatch = Filters.reply(bean, "onMatch", "neutral");
    String onMismatch = Filters.reply(bean, "onMismatch", "neutral");
    if (condition == null) {
      bean.remark("Logback ignores a filter that has nothing to compare with");
    } else {
      add(root, Filters.withReplies(condition, onMatch, onMismatch));
    }
  }

  private static void dynamicThreshold(Bean bean, Options root) {
    String key = requireNonNullElse(bean.text("key"), "");
    Map<String, String> levels = new LinkedHashMap<>();
    for (Bean pair : bean.parts("MDCValueLevelPair")) {
      String value = pair.text("value");
      String level = Values.level(pair, "level");
      if (value != null && level != null) {
        levels.putIfAbsent(value, level);
      }
    }
    Options otherwise =
        threshold(requireNonNullElse(Values.level(bean, "defaultThreshold"), "ERROR"));
    String above = Filters.reply(bean, "onHigherOrEqual", "neutral");
    String below = Filters.reply(bean, "onLower", "deny");
    if (levels.isEmpty()) {
      add(root, Filters.withReplies(otherwise, above, below));
    } else if (above.equals("accept") && below.equals("deny")) {
      Options table = new Options();
      levels.forEach(table::put);
      add(root, Options.ofType("dynamicThreshold").put("key", key).put("levels", table));
      add(root, Filters.withReplies(otherwise, above, below));
    } else {
      // Sluice's dynamicThreshold always accepts or denies, so other replies are spelt out.
      List<Options> cases = new ArrayList<>();
      levels.forEach(
          (value, level) ->
              cases.add(combined("all", List.of(mdc(key, List.of(value)), threshold(level)))));
      cases.add(
          combined(
              "all",
              List.of(
                  combined("not", List.of(mdc(key, List.copyOf(levels.keySet())))), otherwise)));
      add(root, Filters.withReplies(combined("any", cases), above, below));
    }
  }

  private static void add(Options root, @Nullable Options filter) {
    if (filter != null) {
      root.add("filters", filter);
    }
  }

  private static Options mdc(String key, List<String> values) {
    return Options.ofType("mdc").put("key", key).put("values", values);
  }

  private static Options threshold(String level) {
    return Options.ofType("threshold").put("level", level);
  }

  private static Options combined(String type, List<Options> conditions) {
    return Options.ofType(type).put("filters", conditions);
  }
}
