package dev.sluice.internal.accounts;

import com.codahale.metrics.Counter;
import com.codahale.metrics.Gauge;
import com.codahale.metrics.Metric;
import com.codahale.metrics.MetricRegistry;
import dev.sluice.internal.Waits;
import dev.sluice.spi.Level;
import java.time.Clock;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;

/** All the accounts of one running Sluice, shown in its registry under their promised names. */
public final class Ledger {
  private final MetricRegistry registry;
  private final Clock clock;
  private final LevelCounts levels = new LevelCounts();
  private final Map<String, Accounts> appenders = new ConcurrentHashMap<>();
  private final Set<String> shown = new HashSet<>();

  /**
   * Registers nothing until {@link #show}, so that a failed start leaves the registry as it was.
   */
  public Ledger(MetricRegistry registry, Clock clock) {
    this.clock = clock;
    this.registry = registry;
  }

  /** The events counted by level. */
  public LevelCounts levels() {
    return levels;
  }

  /** The accounts kept under an appender's name. */
  public Accounts accounts(String appender) {
    return appenders.computeIfAbsent(appender, name -> new Accounts(clock));
  }

  /**
   * Waits until as many events have met their fate as have been accepted by now. Returns whether
   * they did in time.
   */
  public boolean awaitSettled(Duration timeout) {
    long deadline = System.nanoTime() + Waits.nanos(timeout);
    if (!awaitRound(deadline)) {
      return false;
    }
    // Again, for what the first round has moved from one queue into another behind it.
    return awaitRound(deadline);
  }

  private boolean awaitRound(long deadline) {
    Map<Accounts, Long> goals = new HashMap<>();
    appenders.values().forEach(accounts -> goals.put(accounts, accounts.accepted()));
    for (Map.Entry<Accounts, Long> goal : goals.entrySet()) {
      Accounts accounts = goal.getKey();
      while (accounts.written()
              + accounts.failed()
              + accounts.dropped()
              + accounts.held()
              + accounts.spool().depth()
          < goal.getValue()) {
        if (deadline - System.nanoTime() <= 0) {
          return false;
        }
        Waits.pause(TimeUnit.MILLISECONDS.toNanos(1));
      }
    }
    return true;
  }

  /**
   * Registers the level counts and these appenders, where they are not there yet. One thread at a
   * time.
   */
  public void show(Collection<String> appenderNames) {
    for (Level level : LevelCounts.LEVELS) {
      register(
          "sluice.events." + level.name().toLowerCase(Locale.ROOT),
          new Reading(levels.of(level)::sum));
    }
    for (String name : appenderNames) {
      String prefix = "sluice.appender." + name + ".";
      Accounts accounts = accounts(name);
      register(prefix + "accepted", new Reading(accounts::accepted));
      register(prefix + "written", new Reading(accounts::written));
      register(prefix + "failed", new Reading(accounts::failed));
      register(prefix + "dropped", new Reading(accounts::dropped));
      for (Outcome reason : Outcome.values()) {
        register(prefix + "dropped." + reason.key(), new Reading(() -> accounts.dropped(reason)));
      }
      register(prefix + "queue.depth", (Gauge<Integer>) accounts::depth);
      register(prefix + "queue.capacity", (Gauge<Integer>) accounts::capacity);
      register(prefix + "spool.depth", (Gauge<Long>) accounts.spool()::depth);
      register(prefix + "spool.age", (Gauge<Long>) accounts.spool()::ageSeconds);
      register(prefix + "blocked", accounts.blocked());
      register(prefix + "blocked.nanos", new Reading(accounts::blockedNanos));
    }
  }

  private void register(String name, Metric metric) {
    if (shown.add(name)) {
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
