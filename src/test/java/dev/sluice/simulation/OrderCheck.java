package dev.sluice.simulation;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * At each destination, a call that returned before another of its thread began comes first. That
 * leaves open the order of a call and one nested in it.
 */
record OrderCheck(Outcome outcome, Findings findings) {
  void run() {
    Map<String, Long> lost = outcome.books().byGroup(Books.Account::lost);
    outcome.outputs().forEach((destination, output) -> check(destination, output, lost));
  }

  private void check(Destination destination, Output output, Map<String, Long> lost) {
    Map<Integer, Event> latestByThread = new HashMap<>();
    Set<Event> seen = new HashSet<>();
    for (Output.Arrival arrival : output.all()) {
      Event event = arrival.event();
      if (!seen.add(event)
          || outcome.mayBeHeld(event, destination)
          || outcome.ways(event, destination).stream().anyMatch(way -> mayRescue(way, lost))) {
        continue;
      }
      Event latest = latestByThread.getOrDefault(event.thread(), event);
      if (event.span().ended() < latest.span().began()) {
        findings.add(Rule.THREAD_ORDER, destination + " has " + event + " after " + latest);
      } else if (event.span().began() >= latest.span().began()) {
        latestByThread.put(event.thread(), event);
      }
    }
  }

  /** Whether the way leads through a fallback, and an appender before that has lost anything. */
  private static boolean mayRescue(List<Node> way, Map<String, Long> lost) {
    return IntStream.range(1, way.size())
        .filter(i -> way.get(i - 1).kind == Node.Kind.FAILOVER)
        .boxed()
        .flatMap(i -> way.get(i - 1).children.stream().takeWhile(each -> each != way.get(i)))
        .flatMap(Node::running)
        .anyMatch(node -> lost.getOrDefault(node.group(), 0L) > 0);
  }
}
