package dev.sluice.simulation;

import java.util.HashSet;
import java.util.Set;
import java.util.stream.IntStream;

/** An event that was logged before a successful flush does not arrive after it. */
record FlushCheck(Outcome outcome, Findings findings) {
  void run() {
    for (Journal.Flush flush : outcome.journal().flushes) {
      outcome.outputs().forEach((destination, output) -> check(flush, destination, output));
    }
  }

  private void check(Journal.Flush flush, Destination destination, Output output) {
    Set<Event> seen = new HashSet<>();
    for (Output.Arrival arrival : output.all()) {
      Event event = arrival.event();
      if (seen.add(event)
          && event.span().ended() < flush.span().began()
          && arrival.end() > flush.lengths().get(destination)
          && !outcome.mayBeHeld(event, destination)
          && !mayBeLeftInSpool(event, flush, destination)) {
        findings.add(
            Rule.FLUSH_WAITS,
            "%s got %s after a flush that returned in config %d"
                .formatted(destination, event, flush.span().lastConfig()));
      }
    }
  }

  /** A spool that a reload has removed keeps its events until a later config has it again. */
  private boolean mayBeLeftInSpool(Event event, Journal.Flush flush, Destination destination) {
    return destination instanceof Collector
        && IntStream.rangeClosed(event.span().firstConfig(), flush.span().lastConfig())
            .mapToObj(outcome.plan().configs()::get)
            .anyMatch(root -> root.destinations().noneMatch(destination::equals));
  }
}
