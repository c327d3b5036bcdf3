package dev.sluice.internal.tree;

import dev.sluice.internal.Waits;
import dev.sluice.internal.accounts.LevelCounts;
import dev.sluice.internal.event.CallState;
import dev.sluice.internal.event.FrozenEvent;
import dev.sluice.internal.event.Placeholders;
import dev.sluice.internal.gate.FilterChain;
import dev.sluice.internal.pipeline.Target;
import dev.sluice.internal.status.StatusLog;
import dev.sluice.internal.text.EventWeight;
import dev.sluice.spi.Level;
import dev.sluice.spi.LogEvent;
import dev.sluice.spi.Need;
import dev.sluice.spi.Utf8Buffer;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the events that are logged before the service's config is running, to be replayed into it.
 */
public final class EarlyEvents implements Target {
  private static final int MAX_EVENTS = 10_000;
  private static final long MAX_BYTES = 4 << 20;
  private static final long WAIT_NANOS = TimeUnit.SECONDS.toNanos(5);

  /** Whether the events are written nowhere else, so that to miss one is to lose it. */
  private final boolean onlyCopy;

  private final Object lock = new Object();
  private final CountDownLatch replayed = new CountDownLatch(1);
  private final AtomicLong missed = new AtomicLong();
  private volatile @Nullable Thread configuring;
  private volatile boolean full;
  private volatile boolean closed;
  private List<FrozenEvent> events = new ArrayList<>();
  private long bytes;

  private EarlyEvents(boolean onlyCopy) {
    this.onlyCopy = onlyCopy;
  }

  /** For the time in which there is no graph at all. */
  static EarlyEvents held() {
    return new EarlyEvents(true);
  }

  /** For the time in which events go to the default console, and a config may yet come. */
  public static EarlyEvents copied() {
    return new EarlyEvents(false);
  }

  /** A graph that sends every level here, since the levels are not known yet. */
  GraphPlan plan() {
    LoggerSettings root =
        new LoggerSettings(
            Level.ALL,
            false,
            List.of(new LoggerSettings.Attachment(this, Level.ALL)),
            FilterChain.EMPTY);
    return new GraphPlan(
        Map.of(Graph.ROOT, root),
        FiltersAndMasks.NONE,
        Placeholders.SLF4J,
        Clock.systemUTC(),
        new LevelCounts());
  }

  /**
   * Says that this thread is about to bring a graph, so that others do better to wait than to lose
   * events.
   */
  public void expectGraph() {
    configuring = Thread.currentThread();
  }

  @Override
  public Set<Need> needs() {
    return onlyCopy ? Set.of(Need.CALLER, Need.PRECISE_TIME) : Set.of();
  }

  @Override
  public void append(LogEvent event, Utf8Buffer line, CallState call) {
    if (!full && !closed && keep(FrozenEvent.of(event))) {
      return;
    }
    Thread bringer = configuring;
    if (onlyCopy
        && bringer != null
        && !bringer.equals(Thread.currentThread())
        && call.writingTo == null
        && !Waits.atMost(WAIT_NANOS, replayed::await)) {
      // It may be waiting for a lock that this thread holds.
      configuring = null;
    }
    if (!closed) {
      missed.incrementAndGet();
    } else if (onlyCopy) {
      LoggerTree.send(event, line, Set.of(), true);
    }
  }

  private boolean keep(FrozenEvent event) {
    synchronized (lock) {
      if (!closed) {
        events.add(event);
        bytes += EventWeight.of(event);
        full = events.size() >= MAX_EVENTS || bytes >= MAX_BYTES;
      }
      return !closed;
    }
  }

  /**
   * Sends the kept events through the current graph, and keeps no more.
   *
   * @param consoles the appenders that are skipped for the events that the console has shown
   *     already
   * @param shownFrom the least level of those events
   */
  public void replay(Set<Target> consoles, Level shownFrom) {
    List<FrozenEvent> kept;
    synchronized (lock) {
      closed = true;
      kept = events;
      events = new ArrayList<>(0);
    }
    Utf8Buffer line = new Utf8Buffer();
    for (FrozenEvent event : kept) {
      LoggerTree.send(event, line, event.level().isAtLeast(shownFrom) ? consoles : Set.of(), true);
    }
    replayed.countDown();
    long count = missed.getAndSet(0);
    if (count > 0) {
      String fate = onlyCopy ? "were dropped" : "went to the console only";
      StatusLog.report(
          Level.WARN,
          "start",
          count
              + " events "
              + fate
              + ": more were logged before the config was read than can be kept");
    }
  }
}
