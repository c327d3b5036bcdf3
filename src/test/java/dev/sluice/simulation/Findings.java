package dev.sluice.simulation;

import java.util.EnumMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** The first evidence against each rule. Any thread may add to it. */
final class Findings {
  private final Map<Rule, String> first = new EnumMap<>(Rule.class);

  synchronized void add(Rule rule, String evidence) {
    first.putIfAbsent(rule, evidence);
  }

  synchronized Set<Rule> broken() {
    return Set.copyOf(first.keySet());
  }

  @Override
  public synchronized String toString() {
    return first.entrySet().stream()
        .map(entry -> entry.getKey() + ": " + entry.getValue())
        .collect(Collectors.joining("\n"));
  }
}
