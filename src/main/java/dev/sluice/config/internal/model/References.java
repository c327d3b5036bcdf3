package dev.sluice.config.internal.model;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.config.internal.claims.ClaimCheck;
import dev.sluice.config.internal.tree.Problems;
import dev.sluice.config.internal.tree.Suggestions;
import dev.sluice.spi.AppenderReference;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Names the appenders, resolves the references to them, and checks what spans several. */
public final class References {
  private static final int MAX_CHAIN = 64;

  private final Problems problems;
  private final Map<String, AppenderUse> byName = new LinkedHashMap<>();
  private final Set<AppenderDefinition> reached = new LinkedHashSet<>();
  private final Set<String> mentioned = new HashSet<>();

  /** Reports to the given problems. */
  public References(Problems problems) {
    this.problems = problems;
  }

  /**
   * Returns the appenders that some logger reaches, each after those that it refers to.
   *
   * @param uses all of the block's, at any depth
   */
  public List<AppenderDefinition> resolve(LoggingBlock block, List<AppenderUse> uses) {
    List<AppenderReference> attached = new ArrayList<>(block.appenders());
    for (LoggerBlock logger : block.loggers().values()) {
      attached.addAll(logger.appenders());
    }
    List<AppenderUse> definitions = new ArrayList<>();
    for (AppenderReference each : block.appenders()) {
      definitions.add((AppenderUse) each);
    }
    // The root's come first, so that they get the names without numbers.
    definitions.addAll(uses);
    name(block, definitions);
    for (AppenderUse use : uses) {
      follow(use, new ArrayList<>());
    }
    for (AppenderReference use : attached) {
      reach((AppenderUse) use, new ArrayList<>());
    }
    List<AppenderDefinition> used = List.copyOf(reached);
    new ClaimCheck(problems)
        .check(
            Stream.concat(
                    used.stream().map(AppenderDefinition::declarations),
                    Stream.of(block.declarations()))
                .toList());
    for (Map.Entry<String, AppenderReference> named : block.namedAppenders().entrySet()) {
      AppenderUse use = (AppenderUse) named.getValue();
      // A shared file offers appenders that not every service wants.
      if (!mentioned.contains(named.getKey()) && !problems.isIncluded(use.place().origin())) {
        problems.warn(
            use.place().origin(),
            use.place().path(),
            "is not used; name it in the appenders of the root or of a logger");
      }
      reach(use, new ArrayList<>());
    }
    return used;
  }

  private void name(LoggingBlock block, List<AppenderUse> uses) {
    for (Map.Entry<String, AppenderReference> named : block.namedAppenders().entrySet()) {
      String key = named.getKey();
      AppenderUse use = (AppenderUse) named.getValue();
      byName.put(key, use);
      if (!AppenderOptions.NAME.matcher(key).matches()) {
        error(use, "an appender's name may hold only letters, digits, \"-\" and \"_\"");
      }
      if (use.isResolved()) {
        use.definition().setName(key);
        if (!requireNonNullElse(use.definition().options().name(), key).equals(key)) {
          error(use, "its key is its name; remove \"name\"");
        }
      }
    }
    for (AppenderUse use : uses) {
      String given =
          use.isResolved() && !use.definition().isNamed()
              ? use.definition().options().name()
              : null;
      if (given != null) {
        use.definition().setName(given);
        AppenderUse other = byName.putIfAbsent(given, use);
        if (other != null) {
          error(
              use,
              "the name \""
                  + given
                  + "\" is taken by "
                  + other.place()
                  + "; choose another, or write just the name to share that one");
        }
      }
    }
    Map<String, Integer> counts = new HashMap<>();
    for (AppenderUse use : uses) {
      while (use.isResolved() && !use.definition().isNamed()) {
        String type = use.definition().type();
        int count = counts.getOrDefault(type, 0) + 1;
        counts.put(type, count);
        String name = count == 1 ? type : type + "-" + count;
        if (!byName.containsKey(name)) {
          use.definition().setName(name);
        }
      }
    }
  }

  private void follow(AppenderUse use, List<String> chain) {
    String name = use.reference();
    if (name == null || use.isResolved()) {
      return;
    }
    mentioned.add(name);
    AppenderUse target = byName.get(name);
    if (target == null) {
      String advice = Suggestions.among(name, byName.keySet());
      error(
          use,
          "no appender is named \""
              + name
              + "\""
              + (advice.isEmpty()
                  ? "; define it under namedAppenders, or here, as in {type: console}"
                  : advice));
    } else if (enter(name, chain, use)) {
      follow(target, chain);
      use.follow(target);
    }
  }

  private void reach(AppenderUse use, List<String> chain) {
    if (use.isResolved() && !reached.contains(use.definition()) && enter(use.name(), chain, use)) {
      for (AppenderUse inner : use.definition().declarations().uses()) {
        reach(inner, chain);
      }
      chain.remove(chain.size() - 1);
      reached.add(use.definition());
    }
  }

  private boolean enter(String name, List<String> chain, AppenderUse use) {
    if (chain.contains(name)) {
      String cycle = String.join(" -> ", chain.subList(chain.indexOf(name), chain.size()));
      error(use, "the references form a cycle: " + cycle + " -> " + name + "; remove one of them");
      return false;
    }
    if (chain.size() == MAX_CHAIN) {
      error(use, "references lead on through more than " + MAX_CHAIN + " appenders");
      return false;
    }
    return chain.add(name);
  }

  private void error(AppenderUse use, String message) {
    problems.error(use.place().origin(), use.place().path(), message);
  }
}
