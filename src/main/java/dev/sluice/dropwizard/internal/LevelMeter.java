package dev.sluice.dropwizard.internal;

import com.codahale.metrics.Counter;
import com.codahale.metrics.EWMA;
import com.codahale.metrics.Meter;
import com.codahale.metrics.MetricRegistry;
import dev.sluice.internal.accounts.CallCounts;
import dev.sluice.spi.Level;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongSupplier;

/**
 * One of the level meters that Dropwizard's dashboards read. Marking a meter reads the clock and
 * touches several adders, so this one follows Sluice's counters when it is read, and spreads what
 * is new over the time since.
 */
final class LevelMeter extends Meter {
  private static final String PREFIX = "ch.qos.logback.core.Appender.";
  private static final long TICK_NANOS = TimeUnit.SECONDS.toNanos(5);

  /** Six hours, after which even the slowest average has forgotten. */
  private static final long MAX_TICKS = 4320;

  private final LongSupplier source;
  private final LongSupplier nanoTime;
  private final List<EWMA> averages =
      List.of(EWMA.oneMinuteEWMA(), EWMA.fiveMinuteEWMA(), EWMA.fifteenMinuteEWMA());
  private final long started;
  private long tickedAt;
  private long counted;

  LevelMeter(LongSupplier source, LongSupplier nanoTime) {
    this.source = source;
    this.nanoTime = nanoTime;
    started = nanoTime.getAsLong();
    tickedAt = started;
  }

  static void registerAll(MetricRegistry metrics) {
    Map<String, LongSupplier> sources = new HashMap<>();
    List<LongSupplier> all = new ArrayList<>();
    for (Level level : CallCounts.LEVELS) {
      String name = level.name().toLowerCase(Locale.ROOT);
      Counter counter = metrics.counter("sluice.events." + name);
      LongSupplier source = level == Level.INFO ? withoutRequests(counter) : counter::getCount;
      all.add(source);
      sources.put(name, source);
    }
    sources.put("all", () -> all.stream().mapToLong(LongSupplier::getAsLong).sum());
    sources.forEach(
        (name, source) -> {
          metrics.remove(PREFIX + name);
          metrics.register(PREFIX + name, new LevelMeter(source, System::nanoTime));
        });
  }

  /**
   * Dropwizard's meters do not count requests. One that is being logged must not make the count
   * dip.
   */
  private static LongSupplier withoutRequests(Counter events) {
    long earlier = RequestLogger.count();
    AtomicLong highest = new AtomicLong();
    return () ->
        highest.accumulateAndGet(events.getCount() - (RequestLogger.count() - earlier), Math::max);
  }

  @Override
  public long getCount() {
    return source.getAsLong();
  }

  @Override
  public double getMeanRate() {
    return getCount() * 1e9 / Math.max(1, nanoTime.getAsLong() - started);
  }

  @Override
  public double getOneMinuteRate() {
    return rate(0);
  }

  @Override
  public double getFiveMinuteRate() {
    return rate(1);
  }

  @Override
  public double getFifteenMinuteRate() {
    return rate(2);
  }

  private synchronized double rate(int which) {
    long ticks = (nanoTime.getAsLong() - tickedAt) / TICK_NANOS;
    long now = getCount();
    tickedAt += ticks * TICK_NANOS;
    if (ticks > MAX_TICKS) {
      counted += (now - counted) / ticks * (ticks - MAX_TICKS);
    }
    for (long left = Math.min(ticks, MAX_TICKS); left > 0; left--) {
      // The k-th of n ticks takes its part of what is left, with the remainder spread evenly by
      // rounding.
      long share = Math.round((double) (now - counted) / left);
      counted += share;
      for (EWMA average : averages) {
        average.update(share);
        average.tick();
      }
    }
    return averages.get(which).getRate(TimeUnit.SECONDS);
  }
}
