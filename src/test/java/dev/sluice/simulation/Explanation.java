package dev.sluice.simulation;

import java.util.List;
import java.util.Set;
import java.util.function.ToLongFunction;

/**
 * Finds the fewest counted losses that explain why an event is where it is, and nowhere else.
 *
 * @param found the destinations that have it
 * @param price what a loss at an appender costs: 1, 0 if it is of no interest, or IMPOSSIBLE
 * @param rescues whether a failover must pass on what any but its last appender loses
 */
record Explanation(
    Event event, Set<Destination> found, ToLongFunction<Node> price, boolean rescues) {
  static final long IMPOSSIBLE = Integer.MAX_VALUE;

  /** The cost by the cheapest of these graphs. */
  long cost(List<Node> graphs) {
    return graphs.stream()
        .filter(root -> countFound(root) == found.size())
        .mapToLong(root -> passedOn(root, false))
        .reduce(IMPOSSIBLE, Math::min);
  }

  /** With {@code covered}, a failover stands in front with a further appender to try. */
  private long cost(Node node, boolean covered) {
    boolean arrived = countFound(node) > 0;
    if (!node.takes(event.level())) {
      return arrived ? IMPOSSIBLE : 0;
    }
    boolean rescued = covered && rescues && !isBeyondRescue(node);
    long lostHere = arrived || rescued ? IMPOSSIBLE : price.applyAsLong(node);
    if (node.destination != null) {
      return arrived ? 0 : lostHere;
    }
    return Math.min(
        lostHere,
        node.kind == Node.Kind.FAILOVER
            ? failedOver(node.children, covered)
            : passedOn(node, covered && !node.holds(event.level())));
  }

  private long passedOn(Node node, boolean covered) {
    List<Node> next = node.next(event.tenant());
    boolean strayed = next.stream().mapToLong(this::countFound).sum() < countFound(node);
    return next.isEmpty() || strayed
        ? IMPOSSIBLE
        : next.stream().mapToLong(each -> cost(each, covered)).sum();
  }

  /** The event ends with one appender. Those before it lost it or were passed over, at no cost. */
  private long failedOver(List<Node> appenders, boolean covered) {
    long least = IMPOSSIBLE;
    for (int i = 0; i < appenders.size(); i++) {
      Node appender = appenders.get(i);
      List<Node> later = appenders.subList(i + 1, appenders.size());
      if (later.stream().allMatch(each -> countFound(each) == 0)) {
        least = Math.min(least, cost(appender, covered || !later.isEmpty()));
      }
      if (appender.destination != null && found.contains(appender.destination)) {
        break;
      }
    }
    return least;
  }

  /** What a recorder forgets, or no route leads to, need not be rescued. */
  private boolean isBeyondRescue(Node node) {
    return node.holds(event.level())
        || (node.kind == Node.Kind.ROUTING && node.next(event.tenant()).isEmpty());
  }

  private long countFound(Node node) {
    return node.destinations().filter(found::contains).count();
  }
}
