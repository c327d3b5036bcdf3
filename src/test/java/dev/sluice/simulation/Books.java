package dev.sluice.simulation;

import com.codahale.metrics.Counting;
import com.codahale.metrics.Gauge;
import com.codahale.metrics.Metric;
import com.codahale.metrics.MetricRegistry;
import java.util.Collection;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;

/**
 * The accounts, as the metrics show them. Unnamed appenders of one type trade their numbers in a
 * reload, so they are looked up as one group: "file" stands for file, file-2 and so on. A named one
 * is a group of its own.
 */
record Books(Map<String, Account> byName) {
  private static final String PREFIX = "sluice.appender.";

  /** {@code unneeded} is a part of {@code dropped}. */
  record Account(
      long accepted,
      long written,
      long dropped,
      long failed,
      long queued,
      long spooled,
      long unneeded) {
    boolean balances() {
      return accepted == written + dropped + failed + queued + spooled;
    }

    long droppedOrFailed() {
      return dropped + failed;
    }

    /** What a config that keeps everything must not have. */
    long lost() {
      return dropped - unneeded + failed;
    }
  }

  static Books read(MetricRegistry registry) {
    Map<String, Metric> metrics = registry.getMetrics();
    Map<String, Account> byName = new TreeMap<>();
    for (String key : metrics.keySet()) {
      if (key.startsWith(PREFIX) && key.endsWith(".accepted")) {
        String name = key.substring(PREFIX.length(), key.lastIndexOf('.'));
        ToLongFunction<String> value = metric -> valueOf(metrics.get(PREFIX + name + "." + metric));
        byName.put(
            name,
            new Account(
                value.applyAsLong("accepted"),
                value.applyAsLong("written"),
                value.applyAsLong("dropped"),
                value.applyAsLong("failed"),
                value.applyAsLong("queue.depth"),
                value.applyAsLong("spool.depth"),
                value.applyAsLong("dropped.unneeded")));
      }
    }
    return new Books(byName);
  }

  private static long valueOf(Metric metric) {
    return metric instanceof Gauge<?> gauge
        ? ((Number) gauge.getValue()).longValue()
        : ((Counting) metric).getCount();
  }

  /** One figure, for each group. */
  Map<String, Long> byGroup(ToLongFunction<Account> figure) {
    Map<String, Long> sums = new TreeMap<>();
    byName.forEach(
        (name, account) ->
            sums.merge(name.replaceAll("-\\d+", ""), figure.applyAsLong(account), Long::sum));
    return sums;
  }

  long sum(Collection<String> groups, ToLongFunction<Account> figure) {
    Map<String, Long> sums = byGroup(figure);
    return groups.stream().mapToLong(group -> sums.getOrDefault(group, 0L)).sum();
  }

  @Override
  public String toString() {
    return byName.entrySet().stream()
        .map(entry -> "  " + entry.getKey() + ": " + entry.getValue())
        .collect(Collectors.joining("\n"));
  }
}
