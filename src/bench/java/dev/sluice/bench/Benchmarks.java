package dev.sluice.bench;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.openjdk.jmh.runner.RunnerException;

/**
 * Runs the scenarios that match a regex, prints a Markdown table, and draws the leads in a file.
 */
public final class Benchmarks {
  private static final Predicate<Contender> BATCHING =
      contender -> !contender.isSync() && contender.runsEverywhere();
  private static final Predicate<Contender> FOR_THE_SERVICE =
      contender ->
          !contender.isSync() && (contender.runsEverywhere() || Runtime.version().feature() >= 21);
  private static final Predicate<Contender> STATIC_API =
      BATCHING.and(
          contender -> contender == Contender.SLUICE || contender.library().equals("tinylog"));
  private static final List<Scenario> SCENARIOS =
      List.of(
          Scenario.of(
              "service, text", "Service.serve", Map.of("events", "400000"), FOR_THE_SERVICE, 50),
          Scenario.of(
              "service, JSON",
              "Service.serve",
              Map.of("events", "200000", "form", "JSON"),
              BATCHING,
              50),
          // tinylog's JSON has no place for key-values.
          Scenario.of(
              "service, key-values",
              "Service.serve",
              Map.of("events", "200000", "form", "JSON", "fluent", "true"),
              BATCHING.and(contender -> !contender.library().equals("tinylog")),
              50),
          Scenario.of(
              "service, masked",
              "Service.serve",
              Map.of("events", "400000", "form", "MASKED"),
              BATCHING,
              50),
          Scenario.of("text", "Burst.burst", Map.of("events", "1000000"), BATCHING, 50),
          Scenario.of(
              "text, 8 threads",
              "Burst.burst",
              Map.of("events", "1000000", "threads", "8"),
              BATCHING,
              50),
          Scenario.of(
              "text, 64 loggers in turn",
              "Burst.burst",
              Map.of("events", "1000000", "loggers", "64"),
              BATCHING,
              50),
          Scenario.of(
              "JSON with MDC",
              "Burst.burst",
              Map.of("events", "400000", "form", "JSON"),
              BATCHING,
              50),
          Scenario.of(
              "exception",
              "Burst.burst",
              Map.of("events", "40000", "failing", "true"),
              BATCHING,
              50),
          Scenario.of(
              "class and method",
              "Burst.burst",
              Map.of("events", "100000", "form", "CALLER"),
              BATCHING,
              50),
          Scenario.of(
              "one write per event",
              "Burst.burst",
              Map.of("events", "200000"),
              Contender::isSync,
              50),
          Scenario.of(
              "p99 of a call", "Paced.call", Map.of(), BATCHING.and(Contender::isAsync), 99),
          new Scenario(
              "p99, rolling with gzip",
              "Paced.call",
              Map.of("contender", "SLUICE"),
              "kind",
              List.of("ROLLING", "PLAIN"),
              99),
          new Scenario(
              "a roll among 100,000 archives",
              "Rolls.roll",
              Map.of(),
              "archives",
              List.of("100000", "1000"),
              50),
          Scenario.of("disabled call", "Single.disabled", Map.of(), Contender::isSync, 50),
          Scenario.of("Log, disabled", "StaticApi.disabled", Map.of(), STATIC_API, 50),
          Scenario.of(
              "Log, class and method",
              "StaticApi.burst",
              Map.of("events", "100000"),
              STATIC_API,
              50),
          new Scenario(
              "tcp with JSON",
              "Network.burst",
              Map.of("events", "400000"),
              "sender",
              List.of("SLUICE_TCP", "LOGSTASH_ENCODER"),
              50),
          new Scenario(
              "kafka",
              "Network.burst",
              Map.of("events", "400000"),
              "sender",
              List.of("SLUICE_KAFKA", "BARE_PRODUCER"),
              50),
          Scenario.of("start to first line", "Single.startup", Map.of(), Contender::isSync, 50));

  private Benchmarks() {}

  public static void main(String[] args) throws RunnerException, IOException {
    Pattern wanted = Pattern.compile(args[0]);
    Map<String, Double> leads = new LinkedHashMap<>();
    System.out.println(
        "| scenario | Sluice | the others, fastest first | lead |\n| --- | --- | --- | --- |");
    for (Scenario scenario : SCENARIOS) {
      if (wanted.matcher(scenario.name()).find()) {
        Map<String, Double> nanos = scenario.run();
        double ours = nanos.remove(scenario.contenders().get(0));
        leads.put(scenario.name(), Collections.min(nanos.values()) / ours);
        System.out.printf(
            Locale.ROOT,
            "| %s | %s | %s | %.2fx |%n",
            scenario.name(),
            time(ours),
            bestOfEach(nanos),
            leads.get(scenario.name()));
      }
    }
    Files.writeString(Path.of(args[1]), Chart.svg(leads));
  }

  /** Each library once, in its best mode. */
  private static String bestOfEach(Map<String, Double> nanos) {
    Set<String> shown = new HashSet<>();
    return nanos.entrySet().stream()
        .sorted(Map.Entry.comparingByValue())
        .filter(entry -> shown.add(entry.getKey().split("_")[0]))
        .map(
            entry ->
                entry.getKey().toLowerCase(Locale.ROOT).replace("_sync", "").replace('_', ' ')
                    + " "
                    + time(entry.getValue()))
        .collect(Collectors.joining(", "));
  }

  private static String time(double nanos) {
    int scale = nanos >= 1e6 ? 2 : nanos >= 1e3 ? 1 : 0;
    return new BigDecimal(nanos / Math.pow(1000, scale)).round(new MathContext(3)).toPlainString()
        + List.of(" ns", " µs", " ms").get(scale);
  }
}
