package dev.sluice.simulation;

import com.codahale.metrics.MetricRegistry;
import dev.sluice.Sluice;
import dev.sluice.config.LoggingConfig;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Predicate;

/** Carries a plan out, from the start to the close. */
record Driver(
    Plan plan,
    Destinations destinations,
    MetricRegistry metrics,
    Journal journal,
    Watchdog watchdog,
    Findings findings) {

  /** The watchdog ends such a wait. */
  private static final Duration FOR_EVER = Duration.ofDays(1);

  void run() throws InterruptedException {
    List<LoggingConfig> built = new ArrayList<>();
    plan.configs().forEach(root -> journal.time(() -> built.add(Configs.build(root))));
    Iterator<LoggingConfig> configs = built.iterator();
    try (Sluice sluice = Sluice.start(configs.next(), metrics)) {
      takeSteps(sluice, configs);
      if (plan.restFirst()) {
        flush(sluice, true);
        checkAtRest("after the last flush", Books.Account::balances);
      }
    }
    checkAtRest("after the close", account -> account.balances() && account.queued() == 0);
    if (!destinations.stillOpen().isEmpty()) {
      findings.add(Rule.APPENDER_CONTRACT, "open after the close: " + destinations.stillOpen());
    }
    journal.lengthsAtClose.putAll(destinations.lengths());
    journal.time(this::emptySpools);
  }

  /** Starts Sluice again, so that what the spools have kept is seen and not taken on trust. */
  private void emptySpools() {
    Node root = new Node(Node.Kind.ROOT, null);
    for (Destination destination : destinations.plain) {
      if (destination instanceof Collector) {
        destinations.scripts.get(destination).clear();
        root.children.add(new Node(Node.Kind.HTTP, destination));
      }
    }
    if (!root.children.isEmpty()) {
      try (Sluice next = Sluice.start(Configs.build(root), new MetricRegistry())) {
        next.flush(FOR_EVER);
        Pause.until(
            () -> Books.read(next.metrics()).sum(Set.of("http"), Books.Account::spooled) == 0,
            FOR_EVER);
      }
    }
  }

  private void takeSteps(Sluice sluice, Iterator<LoggingConfig> configs)
      throws InterruptedException {
    List<Caller> callers = new ArrayList<>();
    List<Thread> threads = new ArrayList<>();
    for (Dice dice : plan.callers()) {
      Caller caller = new Caller(callers.size(), dice, journal);
      threads.add(watchdog.start("caller-" + callers.size(), caller::run));
      callers.add(caller);
    }
    try {
      int ordered = 0;
      for (Plan.Step step : plan.steps()) {
        step.faults().forEach((where, faults) -> destinations.scripts.get(where).add(faults));
        callers.forEach(caller -> caller.order(step.calls()));
        int due = ordered + step.callsBeforeAction() * callers.size();
        ordered += step.calls() * callers.size();
        // Bounded, so that the action also meets callers that are held up.
        Pause.until(() -> journal.events.size() >= due, Duration.ofMillis(15));
        switch (step.action()) {
          case RELOAD -> journal.reload(() -> sluice.reload(configs.next()));
          case RELOAD_IN_WRITE -> {
            for (Destination slow : step.faults().keySet()) {
              FaultScript script = destinations.scripts.get(slow);
              Pause.until(() -> !script.hasStallAhead(), Duration.ofMillis(100));
            }
            journal.reload(() -> sluice.reload(configs.next()));
          }
          case FLUSH -> threads.add(watchdog.start("flush", () -> flush(sluice, true)));
          case BRIEF_FLUSH -> flush(sluice, false);
          case NONE -> {}
        }
      }
    } finally {
      callers.forEach(Caller::finish);
      for (Thread thread : threads) {
        thread.join();
      }
    }
  }

  private void flush(Sluice sluice, boolean patient) {
    Duration timeout = patient ? FOR_EVER : Duration.ofMillis(2);
    AtomicBoolean done = new AtomicBoolean();
    Span span = journal.time(() -> done.set(sluice.flush(timeout)));
    if (done.get()) {
      journal.flushes.add(new Journal.Flush(span, destinations.lengths()));
    } else if (patient) {
      findings.add(Rule.FLUSH_WAITS, "a flush returned false before its time ran out");
    }
  }

  /**
   * Metrics are read one by one, and a drop notice can be under way, so one good look is enough.
   */
  private void checkAtRest(String when, Predicate<Books.Account> right) {
    Map<String, Books.Account> wrong = new TreeMap<>();
    Pause.until(
        () -> {
          wrong.clear();
          wrong.putAll(Books.read(metrics).byName());
          wrong.values().removeIf(right);
          return wrong.isEmpty();
        },
        Watchdog.LIMIT.dividedBy(4));
    if (!wrong.isEmpty()) {
      findings.add(Rule.ACCOUNTS_BALANCE, when + ": " + wrong);
    }
  }
}
