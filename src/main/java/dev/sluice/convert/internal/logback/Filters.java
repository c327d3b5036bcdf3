package dev.sluice.convert.internal.logback;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.convert.internal.block.Options;
import dev.sluice.convert.internal.block.Variables;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Reads an appender's filters. */
final class Filters {
  private Filters() {}

  static void read(Bean appender, Options options) {
    List<Bean> filters = appender.parts("filter");
    boolean anyAccepts = false;
    for (int i = 0; i < filters.size(); i++) {
      Bean bean = filters.get(i);
      bean.skip("name");
      Options filter = null;
      if (bean.type().equals("classic.filter.ThresholdFilter")) {
        // The same events pass, and check warns of a TRACE that no logger reaches.
        String level =
            Variables.translate(
                requireNonNullElse(Values.level(bean, "level"), "ALL"),
                given -> given.equals("TRACE") ? "ALL" : given);
        boolean passesAll = level.equals("ALL");
        if (!passesAll && !anyAccepts && options.get("threshold") == null) {
          options.put("threshold", level);
        } else if (!passesAll) {
          filter = Options.ofType("threshold").put("level", level);
        }
      } else {
        filter = replying(bean, i == filters.size() - 1);
      }
      if (filter != null) {
        anyAccepts |=
            "accept".equals(filter.get("onMatch")) || "accept".equals(filter.get("onMismatch"));
        options.add("filterFactories", filter);
      }
    }
  }

  private static @Nullable Options replying(Bean bean, boolean isLast) {
    Options condition = null;
    switch (bean.type()) {
      case "classic.filter.LevelFilter" -> {
        String level = Values.level(bean, "level");
        condition = level == null ? null : Options.ofType("level").put("level", level);
      }
      case "core.filter.EvaluatorFilter" -> {
        Bean evaluator = bean.part("evaluator");
        condition = evaluator == null ? null : Evaluators.read(evaluator);
      }
      default -> bean.leaveOut("the filter " + bean.className() + " is left out");
    }
    if (condition == null) {
      bean.skipRest();
      return null;
    }
    String onMatch = reply(bean, "onMatch", "neutral");
    String onMismatch = reply(bean, "onMismatch", "neutral");
    // Nothing follows the last filter, so there to accept is to be neutral.
    return isLast
        ? withReplies(
            condition,
            onMatch.replace("accept", "neutral"),
            onMismatch.replace("accept", "neutral"))
        : withReplies(condition, onMatch, onMismatch);
  }

  static String reply(Bean bean, String name, String otherwise) {
    String reply = Values.matching(bean, name, "ACCEPT|NEUTRAL|DENY", "DENY");
    return reply == null
        ? otherwise
        : Variables.translate(reply, text -> text.toLowerCase(Locale.ROOT));
  }

  /** Null for a filter that decides nothing. */
  static @Nullable Options withReplies(Options condition, String onMatch, String onMismatch) {
    boolean isNeutral = onMatch.equals("neutral");
    if (isNeutral && onMismatch.equals("neutral")) {
      return null;
    }
    boolean isImplied =
        !Variables.areIn(onMatch) && onMismatch.equals(isNeutral ? "deny" : "neutral");
    return condition
        .put("onMatch", isNeutral ? null : onMatch)
        .put("onMismatch", isImplied ? null : onMismatch);
  }
}
