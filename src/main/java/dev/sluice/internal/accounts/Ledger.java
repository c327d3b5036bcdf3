package dev.sluice.internal.accounts;

import com.codahale.metrics.Counter;
import com.codahale.metrics.Counting;
import com.codahale.metrics.Gauge;
import com.codahale.metrics.Metric;
import com.codahale.metrics.MetricRegistry;
import dev.sluice.spi.Level;
import java.time.Clock;
import java.util.Collection;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongSupplier;

/** All the accounts of one running Sluice, shown in its registry under their promised names. */
public final class Ledger {
  private final MetricRegistry registry;
  private final Clock clock;
  private final Map<String, SpoolShares> spools = new ConcurrentHashMap<>();
  private final Map<String, Accounts> appenders = new ConcurrentHashMap<>();
  private final Map<String, Metric> shown = new ConcurrentHashMap<>();
  private final Set<String> shownAppenders = ConcurrentHashMap.newKeySet();

  private final LevelCounts levels = new LevelCounts();

  /**
   * Registers nothing until {@link #show}, so that a failed start leaves the registry as it was.
   */
  public Ledger(MetricRegistry registry, Clock clock) {
    this.clock = clock;
    this.registry = registry;
  }

  /** The counts behind {@code sluice.events}. */
  public LevelCounts levels() {
    return levels;
  }

  /** How many events have passed their logger. */
  public long events() {
    long events = 0;
    for (Level level : CallCounts.LEVELS) {
      events += levels.of(level);
    }
    return events;
  }

  /** Whose events wait in the spool that has this key. */
  public SpoolShares spool(String key) {
    return spools.computeIfAbsent(key, absent -> new SpoolShares(clock));
  }

  /** The accounts kept under an appender's name. */
  public Accounts accounts(String appender) {
    return appenders.computeIfAbsent(appender, name -> new Accounts(clock));
  }

  /**
   * Registers the level counts and these appenders, where they are not there yet, and makes this
   * the {@link RunningLedger}. One thread at a time.
   */
  public void show(Collection<String> appenderNames) {
    for (Level level : CallCounts.LEVELS) {
      register(
          "sluice.events." + level.name().toLowerCase(Locale.ROOT),
          new Reading(() -> levels.of(level)));
    }
    for (String name : appenderNames) {
      String prefix = "sluice.appender." + name + ".";
      Accounts accounts = accounts(name);
      register(prefix + "accepted", new Reading(accounts::accepted));
      register(prefix + "written", new Reading(() -> accounts.count(Outcome.WRITTEN)));
      register(prefix + "failed", new Reading(() -> accounts.count(Outcome.FAILED)));
      register(
          prefix + "dropped",
          new Reading(() -> Outcome.DROPS.stream().mapToLong(accounts::count).sum()));
      for (Outcome reason : Outcome.DROPS) {
        register(prefix + "dropped." + reason.key(), new Reading(() -> accounts.count(reason)));
      }
      register(prefix + "queue.depth", (Gauge<Integer>) accounts::depth);
      register(prefix + "queue.capacity", (Gauge<Integer>) accounts::capacity);
      register(
          prefix + "spool.depth",
          (Gauge<Long>)
              () -> spools.values().stream().mapToLong(spool -> spool.depthOf(accounts)).sum());
      register(
          prefix + "spool.age",
          (Gauge<Long>)
              () ->
                  spools.values().stream()
                      .mapToLong(spool -> spool.ageSecondsOf(accounts))
                      .max()
                      .orElse(0));
      register(prefix + "blocked", accounts.blocked());
      register(prefix + "blocked.nanos", new Reading(accounts::blockedNanos));
    }
    shownAppenders.addAll(appenderNames);
    RunningLedger.set(this);
  }

  /** The appenders that have been shown. */
  public Set<String> appenderNames() {
    return Set.copyOf(shownAppenders);
  }

  /** The metrics that have been shown. */
  public Set<String> metricNames() {
    return Set.copyOf(shown.keySet());
  }

  /** A metric's count or value; 0 if it has not been shown. */
  public long read(String name) {
    Metric metric = shown.get(name);
    if (metric instanceof Counting counting) {
      return counting.getCount();
    }
    return metric instanceof Gauge<?> gauge && gauge.getValue() instanceof Number value
        ? value.longValue()
        : 0;
  }

  private void register(String name, Metric metric) {
    if (shown.putIfAbsent(name, metric) == null) {
      // An earlier Sluice may have used the same registry.
      registry.remove(name);
      registry.register(name, metric);
    }
  }

  /** A counter that is read from elsewhere; reporters know counters by their class. */
  private static final class Reading extends Counter {
    private final LongSupplier source;

    Reading(LongSupplier source) {
      this.source = source;
    }

    @Override
    public long getCount() {
      return source.getAsLong();
    }
  }
}
