package dev.sluice.bench;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * One row of the results.
 *
 * @param parameter the benchmark's parameter that tells the contenders apart
 * @param contenders its values: ours, and then those that it is compared with
 * @param percentile which percentile of the times counts
 */
record Scenario(
    String name,
    String benchmark,
    Map<String, String> settings,
    String parameter,
    List<String> contenders,
    int percentile) {

  static Scenario of(
      String name,
      String benchmark,
      Map<String, String> settings,
      Predicate<Contender> entered,
      int percentile) {
    return new Scenario(
        name,
        benchmark,
        settings,
        "contender",
        Arrays.stream(Contender.values()).filter(entered).map(Enum::name).toList(),
        percentile);
  }

  /**
   * Runs each contender in a JVM of its own, and returns the nanoseconds that an event took each,
   * in order.
   */
  Map<String, Double> run() throws RunnerException {
    ChainedOptionsBuilder options =
        new OptionsBuilder()
            .include("\\." + benchmark + "$")
            .param(parameter, contenders.toArray(String[]::new))
            .jvmArgs("-Xms2g", "-Xmx2g")
            .shouldFailOnError(true)
            .verbosity(VerboseMode.SILENT);
    settings.forEach(options::param);
    if (!benchmark.endsWith("startup")) {
      options.forks(1);
    }
    double events = Double.parseDouble(settings.getOrDefault("events", "1"));
    Map<String, Double> nanos = new LinkedHashMap<>();
    contenders.forEach(contender -> nanos.put(contender, Double.NaN));
    for (RunResult result : new Runner(options.build()).run()) {
      nanos.put(
          result.getParams().getParam(parameter),
          result.getPrimaryResult().getStatistics().getPercentile(percentile) / events);
    }
    return nanos;
  }
}
