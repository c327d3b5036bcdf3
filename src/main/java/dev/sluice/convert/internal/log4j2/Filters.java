package dev.sluice.convert.internal.log4j2;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.convert.internal.block.Options;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Reads the filters of a configuration, a logger, a reference or an appender into a chain. */
final class Filters {
  private static final String NEUTRAL = "neutral";
  private static final String ACCEPT = "accept";
  private static final String DENY = "deny";

  /** A condition and what follows from it; or, without decisions, a filter that is complete. */
  private record Rule(Options condition, String onMatch, String onMismatch) {
    Rule withoutAccept() {
      return new Rule(
          condition, onMatch.replace(ACCEPT, NEUTRAL), onMismatch.replace(ACCEPT, NEUTRAL));
    }

    boolean isIdle() {
      boolean matchesAll =
          "threshold".equals(condition.get("type"))
              && condition.get("level") instanceof String level
              && Levels.takesAll(level);
      return onMatch.equals(NEUTRAL) && (matchesAll || onMismatch.equals(NEUTRAL));
    }

    Options written() {
      String implied = onMatch.equals(NEUTRAL) ? DENY : NEUTRAL;
      return condition
          .put("onMatch", onMatch.equals(NEUTRAL) ? null : onMatch)
          .put("onMismatch", onMismatch.equals(implied) ? null : onMismatch);
    }
  }

  private Filters() {}

  /** Only here does every filter count, and only here can one let an event past a level. */
  static List<Options> global(Plugin configuration) {
    return written(rules(configuration.ending("Filter", "Filters")));
  }

  static List<Options> of(Plugin holder) {
    Plugin first = Plugin.firstOf(holder.ending("Filter", "Filters"));
    List<Rule> rules = rules(first == null ? List.of() : List.of(first));
    // Where nothing is left to deny an event, to accept it is the same as to be neutral.
    for (int last = rules.size() - 1; last >= 0; last--) {
      rules.set(last, rules.get(last).withoutAccept());
      if (!rules.get(last).isIdle()) {
        break;
      }
    }
    return written(rules);
  }

  /** Gives an appender its filters, of which a plain threshold at the start has a key. */
  static void putOn(Options appender, Plugin plugin) {
    List<Options> filters = of(plugin);
    if (!filters.isEmpty()
        && "threshold".equals(filters.get(0).get("type"))
        && filters.get(0).get("onMatch") == null
        && filters.get(0).get("onMismatch") == null
        && filters.get(0).get("level") instanceof String level) {
      appender.put("threshold", level);
      filters = filters.subList(1, filters.size());
    }
    appender.put("filterFactories", filters.isEmpty() ? null : filters);
  }

  static boolean accepts(Object filter) {
    return filter instanceof Options options
        && (ACCEPT.equals(options.get("onMatch")) || ACCEPT.equals(options.get("onMismatch")));
  }

  private static List<Options> written(List<Rule> rules) {
    return rules.stream().filter(rule -> !rule.isIdle()).map(Rule::written).toList();
  }

  private static List<Rule> rules(List<Plugin> filters) {
    List<Rule> rules = new ArrayList<>();
    filters.forEach(filter -> add(filter, rules));
    return rules;
  }

  private static void add(Plugin filter, List<Rule> rules) {
    Rule last = rules.isEmpty() ? null : rules.get(rules.size() - 1);
    if (last != null && !last.onMatch.equals(NEUTRAL) && !last.onMismatch.equals(NEUTRAL)) {
      filter.skip("the filter before this one decides every event, so this one is left out");
      return;
    }
    String onMatch = decision(filter, "onMatch", NEUTRAL);
    String onMismatch = decision(filter, "onMismatch", DENY);
    switch (filter.kind()) {
      case "filters" -> filter.ending("Filter", "Filters").forEach(each -> add(each, rules));
      case "denyallfilter" -> rules.add(new Rule(Conditions.never(), NEUTRAL, DENY));
      case "nomarkerfilter" -> rules.add(new Rule(Options.ofType("marker"), onMismatch, onMatch));
      case "burstfilter" -> rules.add(new Rule(burst(filter), NEUTRAL, DENY));
      case "dynamicthresholdfilter" -> {
        rules.add(new Rule(Conditions.dynamicThreshold(filter, true), onMatch, NEUTRAL));
        rules.add(new Rule(Conditions.dynamicThreshold(filter, false), onMismatch, NEUTRAL));
      }
      default -> {
        Options condition = Conditions.of(filter);
        if (condition == null) {
          filter.lose();
        } else {
          rules.add(new Rule(condition, onMatch, onMismatch));
        }
      }
    }
  }

  private static String decision(Plugin filter, String attribute, String otherwise) {
    String decision = filter.fixed(attribute, otherwise).toLowerCase(Locale.ROOT);
    if (decision.matches("accept|neutral|deny")) {
      return decision;
    }
    filter.at(attribute).remark("Log4j knows no such decision, and takes " + otherwise);
    return otherwise;
  }

  private static Options burst(Plugin filter) {
    filter.differs("Sluice's burst filter refills evenly, and writes how many events it denied");
    String rate = filter.fixed("rate", "10").trim();
    double perSecond = rate.matches("\\d{1,7}(\\.\\d{1,9})?") ? Double.parseDouble(rate) : 10;
    return Options.ofType("burst")
        .put("rate", perSecond % 1 == 0 ? (Object) Math.round(perSecond) : (Object) perSecond)
        .put("burst", filter.number("maxBurst", (int) Math.max(1, perSecond * 100)))
        .put("upTo", requireNonNullElse(Levels.threshold(filter, "level"), "WARN"));
  }
}
