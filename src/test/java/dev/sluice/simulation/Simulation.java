package dev.sluice.simulation;

import com.codahale.metrics.MetricRegistry;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/** One run: it draws a plan from a seed, carries it out, and judges what came of it. */
final class Simulation {
  /** The report is empty if no rule is broken. */
  record Verdict(Set<Rule> broken, String report) {}

  private Simulation() {}

  /** Writes into the folder, which must be empty. After a hang, Sluice is left as it is. */
  static Verdict run(long seed, Set<Ingredient> ingredients, Path folder)
      throws IOException, InterruptedException {
    Dice dice = new Dice(seed);
    Findings findings = new Findings();
    Journal journal = new Journal();
    MetricRegistry metrics = new MetricRegistry();
    Watchdog watchdog = new Watchdog(journal, findings);
    try (Destinations destinations = new Destinations(dice, folder, findings)) {
      Plan plan = Plan.draw(dice, destinations, ingredients);
      Driver driver = new Driver(plan, destinations, metrics, journal, watchdog, findings);
      watchdog.await(watchdog.start("driver", driver::run));
      Books books = Books.read(metrics);
      if (Collections.disjoint(
          findings.broken(), Set.of(Rule.NOTHING_HANGS, Rule.NOTHING_THROWS))) {
        Map<Destination, Output> outputs = new LinkedHashMap<>();
        destinations.all().forEach(each -> outputs.put(each, Output.read(each, journal, findings)));
        judge(new Outcome(plan, journal, books, outputs), findings);
      }
      Set<Rule> broken = findings.broken();
      String report = "-Dsimulation.seed=%d, with %s\n%s\n\n%saccounts:\n%s";
      return new Verdict(
          broken,
          broken.isEmpty() ? "" : report.formatted(seed, ingredients, findings, plan, books));
    }
  }

  private static void judge(Outcome outcome, Findings findings) {
    new LossCheck(outcome, findings).run();
    new OrderCheck(outcome, findings).run();
    new FlushCheck(outcome, findings).run();
    new AccountsCheck(outcome, findings).run();
  }
}
