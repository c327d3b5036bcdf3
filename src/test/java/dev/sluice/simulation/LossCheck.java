package dev.sluice.simulation;

import dev.sluice.spi.Level;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;

/**
 * Every event is written or counted. The accounts do not say which events they lost, so this works
 * out the least that they must have counted: in all, and on the ways to each destination.
 */
final class LossCheck {
  /** Events that are alike in all of this have the same explanation. */
  private record Fate(Level level, String tenant, List<Node> graphs, Set<Destination> found) {}

  private final Outcome outcome;
  private final Findings findings;
  private final Map<String, Long> counted;
  private final Map<Fate, List<Event>> fates = new LinkedHashMap<>();

  LossCheck(Outcome outcome, Findings findings) {
    this.outcome = outcome;
    this.findings = findings;
    counted = outcome.books().byGroup(Books.Account::droppedOrFailed);
    Map<Event, Set<Destination>> found = new LinkedHashMap<>();
    outcome.journal().events.values().forEach(event -> found.put(event, new HashSet<>()));
    outcome
        .outputs()
        .forEach(
            (where, output) -> output.all().forEach(each -> found.get(each.event()).add(where)));
    found.forEach(
        (event, where) -> {
          Fate fate = new Fate(event.level(), event.tenant(), outcome.graphsOf(event), where);
          fates.computeIfAbsent(fate, absent -> new ArrayList<>()).add(event);
        });
  }

  void run() {
    fates.keySet().stream().filter(this::isInexplicable).toList().forEach(fates::remove);
    Set<Set<String>> budgets = new LinkedHashSet<>();
    outcome.outputs().keySet().forEach(destination -> budgets.add(groupsLeadingTo(destination)));
    budgets.add(counted.keySet());
    budgets.forEach(this::checkBudget);
  }

  /** Reports a fate that no number of losses explains, where any were counted at all. */
  private boolean isInexplicable(Fate fate) {
    if (cost(fate, node -> priceWithin(Set.of(), node, fate), true) == 0) {
      return false;
    }
    String evidence = fates.get(fate).get(0) + " is at " + fate.found();
    if (cost(fate, node -> 0, false) > 0) {
      findings.add(Rule.ONE_GRAPH_FOR_A_CALL, evidence + ", which no one config leads it to");
    } else if (cost(fate, node -> priceWithin(Set.of(), node, fate), false) > 0) {
      findings.add(
          Rule.WRITTEN_OR_COUNTED,
          evidence + " only, and no loss is counted on the way to the rest");
    } else {
      findings.add(Rule.FAILOVER_RESCUES, evidence + " only, and the last appender lost nothing");
    }
    return true;
  }

  private void checkBudget(Set<String> groups) {
    long budget = outcome.books().sum(groups, Books.Account::droppedOrFailed);
    if (budget > 0 && lossesWithin(groups, true) > budget) {
      long missing = lossesWithin(groups, false);
      findings.add(
          missing > budget ? Rule.WRITTEN_OR_COUNTED : Rule.FAILOVER_RESCUES,
          "%s count %d as dropped or failed, but must have lost %d"
              .formatted(groups, budget, missing > budget ? missing : lossesWithin(groups, true)));
    }
  }

  private long lossesWithin(Set<String> groups, boolean rescues) {
    return fates.keySet().stream()
        .mapToLong(
            fate ->
                fates.get(fate).size()
                    * cost(fate, node -> priceWithin(groups, node, fate), rescues))
        .sum();
  }

  private long priceWithin(Set<String> groups, Node node, Fate fate) {
    return outcome
        .withSuccessors(node, fate.graphs().get(0))
        .map(Node::group)
        .filter(group -> counted.getOrDefault(group, 0L) > 0)
        .mapToLong(group -> groups.contains(group) ? 1 : 0)
        .reduce(Explanation.IMPOSSIBLE, Math::min);
  }

  private long cost(Fate fate, ToLongFunction<Node> price, boolean rescues) {
    return new Explanation(fates.get(fate).get(0), fate.found(), price, rescues)
        .cost(fate.graphs());
  }

  private Set<String> groupsLeadingTo(Destination destination) {
    return outcome
        .appenders()
        .filter(node -> node.destinations().anyMatch(destination::equals))
        .map(Node::group)
        .collect(Collectors.toCollection(TreeSet::new));
  }
}
