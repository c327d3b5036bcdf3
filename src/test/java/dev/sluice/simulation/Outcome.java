package dev.sluice.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** All that is known of a run once Sluice is closed. */
record Outcome(Plan plan, Journal journal, Books books, Map<Destination, Output> outputs) {
  /** The graphs that an event's call can have gone by. */
  List<Node> graphsOf(Event event) {
    return plan.configs().subList(event.span().firstConfig(), event.span().lastConfig() + 1);
  }

  /**
   * An appender, and those that configs from this one on have at its destination. An event that is
   * on its way during a reload is taken, and counted, by whichever has the destination then.
   */
  Stream<Node> withSuccessors(Node node, Node config) {
    return node.destination == null
        ? Stream.of(node)
        : plan.configs().stream()
            .dropWhile(root -> root != config)
            .flatMap(Node::running)
            .filter(each -> node.destination.equals(each.destination));
  }

  /** The appenders of all configs. */
  Stream<Node> appenders() {
    return plan.configs().stream().flatMap(root -> root.running().skip(1));
  }

  /**
   * Each way that can lead an event to a destination, from the root to the appender that writes.
   */
  List<List<Node>> ways(Event event, Destination destination) {
    List<List<Node>> ways = new ArrayList<>();
    graphsOf(event).forEach(root -> follow(root, new ArrayList<>(), event, destination, ways));
    return ways;
  }

  private static void follow(
      Node node, List<Node> way, Event event, Destination destination, List<List<Node>> ways) {
    if (node.takes(event.level())) {
      way.add(node);
      if (destination.equals(node.destination)) {
        ways.add(List.copyOf(way));
      }
      node.next(event.tenant()).forEach(next -> follow(next, way, event, destination, ways));
      way.remove(way.size() - 1);
    }
  }

  /**
   * Whether a recorder can have kept the event back on its way there, or on a way from which a
   * failover has then rescued it.
   */
  boolean mayBeHeld(Event event, Destination destination) {
    return ways(event, destination).stream()
        .flatMap(
            way ->
                IntStream.range(1, way.size())
                    .boxed()
                    .flatMap(i -> triedUpTo(way.get(i - 1), way.get(i))))
        .anyMatch(node -> node.holds(event.level()));
  }

  private static Stream<Node> triedUpTo(Node parent, Node child) {
    List<Node> earlier =
        parent.kind == Node.Kind.FAILOVER
            ? parent.children.subList(0, parent.children.indexOf(child))
            : List.of();
    return Stream.concat(earlier.stream().flatMap(Node::defined), Stream.of(child));
  }
}
