package dev.sluice.simulation;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.ToLongFunction;

/** The accounts say no more and no less than the destinations show. */
record AccountsCheck(Outcome outcome, Findings findings) {
  /** Destinations and the groups of accounts that they have shared between them. */
  private record Pool(Set<Destination> destinations, Set<String> groups) {}

  void run() {
    if (outcome.plan().lossless()) {
      Map<String, Long> lost = outcome.books().byGroup(Books.Account::lost);
      lost.values().removeIf(count -> count == 0);
      if (!lost.isEmpty()) {
        findings.add(Rule.LOSSLESS_LOSES_NOTHING, "dropped or failed: " + lost);
      }
    }
    for (Pool pool : pools()) {
      checkWritten(pool);
      checkLost(pool);
    }
  }

  private void checkWritten(Pool pool) {
    long events = sum(pool, output -> output.arrivals().size());
    long notices = sum(pool, Output::notices);
    long written = outcome.books().sum(pool.groups(), Books.Account::written);
    long unconfirmed = sum(pool, Output::unconfirmed);
    // A spool counts notices, and the notice of a wrapper is an event to those behind it.
    if (written + unconfirmed < events || written > events + notices) {
      findings.add(
          Rule.ACCOUNTS_MATCH_OUTPUT,
          "%s count %d as written, but %s got %d events and %d notices"
              .formatted(pool.groups(), written, pool.destinations(), events, notices));
    }
  }

  /** No event is both written and counted as lost. A notice that is lost would blur this. */
  private void checkLost(Pool pool) {
    long lost = outcome.books().sum(pool.groups(), Books.Account::lost);
    List<String> wrappers =
        outcome.appenders().filter(node -> node.destination == null).map(Node::group).toList();
    if (lost == 0
        || outcome.books().sum(wrappers, Books.Account::lost) > 0
        || pool.destinations().stream().anyMatch(Collector.class::isInstance)) {
      return;
    }
    long missing = pool.destinations().stream().mapToLong(this::missingAtMost).sum();
    if (lost > missing) {
      findings.add(
          Rule.ACCOUNTS_MATCH_OUTPUT,
          "%s count %d as dropped or failed, but %s miss at most %d"
              .formatted(pool.groups(), lost, pool.destinations(), missing));
    }
  }

  private long missingAtMost(Destination destination) {
    Set<Event> missing = new HashSet<>(outcome.journal().events.values());
    outcome.outputs().get(destination).arrivals().forEach(each -> missing.remove(each.event()));
    return missing.stream().filter(event -> !outcome.ways(event, destination).isEmpty()).count();
  }

  private long sum(Pool pool, ToLongFunction<Output> figure) {
    return pool.destinations().stream().map(outcome.outputs()::get).mapToLong(figure).sum();
  }

  private List<Pool> pools() {
    List<Pool> pools = new ArrayList<>();
    for (Node node : outcome.appenders().filter(each -> each.destination != null).toList()) {
      Pool joined =
          new Pool(new HashSet<>(Set.of(node.destination)), new TreeSet<>(Set.of(node.group())));
      for (Pool pool : List.copyOf(pools)) {
        if (pool.destinations().contains(node.destination)
            || pool.groups().contains(node.group())) {
          pools.remove(pool);
          joined.destinations().addAll(pool.destinations());
          joined.groups().addAll(pool.groups());
        }
      }
      pools.add(joined);
    }
    return pools;
  }
}
