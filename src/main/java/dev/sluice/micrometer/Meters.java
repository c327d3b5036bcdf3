package dev.sluice.micrometer;

import dev.sluice.internal.accounts.CallCounts;
import dev.sluice.internal.accounts.Outcome;
import dev.sluice.internal.accounts.RunningLedger;
import dev.sluice.internal.status.StatusLog;
import dev.sluice.spi.Level;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.FunctionTimer;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import java.lang.ref.WeakReference;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;

/**
 * Sluice's meters in one registry. Only {@code logback.events} has a base unit, since Prometheus
 * would add one to the names that the dashboard reads.
 */
final class Meters implements RunningLedger.Follower {
  private static final Map<String, String> COUNTERS =
      Map.of(
          "accepted", "Events that passed the threshold and the filters",
          "written", "Events that the destination took",
          "failed", "Events on which the layout or the destination failed",
          "dropped", "Events that were dropped, for any reason",
          "blocked.nanos", "Nanoseconds that callers have waited");
  private static final Map<String, String> GAUGES =
      Map.of(
          "queue.depth", "Events that are queued or being written",
          "queue.capacity", "Events that the queue can hold",
          "spool.depth", "Events in the spool",
          "spool.age", "Seconds since the oldest event in the spool");

  /** Weak, because a registry that nobody closes must still be collected. */
  private final WeakReference<MeterRegistry> target;

  private final Readings readings = new Readings();
  private final Set<String> appenders = ConcurrentHashMap.newKeySet();

  Meters(MeterRegistry registry) {
    target = new WeakReference<>(registry);
    for (Level level : CallCounts.LEVELS) {
      String name = level.name().toLowerCase(Locale.ROOT);
      String description = "Events that passed their logger";
      counter("sluice.events", "sluice.events." + name)
          .tag("level", name)
          .description(description)
          .register(registry);
      try {
        counter("logback.events", "sluice.events." + name)
            .tag("level", name)
            .description(description)
            .baseUnit("events")
            .register(registry);
      } catch (IllegalArgumentException taken) {
        StatusLog.report(Level.WARN, "metrics", "another binder has logback.events", taken);
      }
    }
  }

  @Override
  public boolean update() {
    MeterRegistry registry = target.get();
    if (registry == null || registry.isClosed()) {
      return false;
    }
    for (String appender : readings.advance()) {
      try {
        if (appenders.add(appender)) {
          register(appender, registry);
        }
      } catch (RuntimeException | LinkageError refused) {
        StatusLog.report(
            Level.WARN, "metrics", "Micrometer refused a meter of " + appender, refused);
      }
    }
    return true;
  }

  private void register(String appender, MeterRegistry registry) {
    String prefix = "sluice.appender." + appender + ".";
    Tags tags = Tags.of("appender", appender);
    COUNTERS.forEach(
        (name, description) ->
            counter("sluice.appender." + name, prefix + name)
                .tags(tags)
                .description(description)
                .register(registry));
    for (Outcome reason : Outcome.DROPS) {
      counter("sluice.appender.drops", prefix + "dropped." + reason.key())
          .tags(tags.and("reason", reason.key()))
          .description("Events that were dropped, by reason")
          .register(registry);
    }
    GAUGES.forEach(
        (name, description) ->
            Gauge.builder(
                    "sluice.appender." + name, readings, from -> (double) from.now(prefix + name))
                .tags(tags)
                .description(description)
                .register(registry));
    FunctionTimer.builder(
            "sluice.appender.blocked",
            readings,
            from -> from.count(prefix + "blocked"),
            from -> (double) from.count(prefix + "blocked.nanos"),
            TimeUnit.NANOSECONDS)
        .tags(tags)
        .description("Callers' waits")
        .register(registry);
  }

  private FunctionCounter.Builder<Readings> counter(String name, String metric) {
    return FunctionCounter.builder(name, readings, from -> (double) from.count(metric));
  }
}
