package dev.sluice.internal.tree;

import dev.sluice.internal.delivery.Target;
import dev.sluice.internal.event.CallState;
import dev.sluice.internal.status.StatusLog;
import dev.sluice.spi.Level;
import dev.sluice.spi.LogEvent;
import dev.sluice.spi.Utf8Buffer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The JVM's loggers, and the graph that they follow. */
public final class LoggerTree {
  /** Each miss means that yet another graph came in during one call, so few are ever needed. */
  private static final int MAX_REROUTES = 100;

  private static final ReentrantLock LOCK = new ReentrantLock();
  private static final List<LoggerNode> NODES = new ArrayList<>();
  private static final AtomicBoolean CLAIMED = new AtomicBoolean();
  private static final EarlyEvents EARLY = EarlyEvents.held();
  // Guarded by the lock.
  private static final List<Target> TAPS = new ArrayList<>();
  private static final List<Consumer<Graph>> FOLLOWERS = new ArrayList<>();
  private static GraphPlan plan = EARLY.plan();
  private static Map<String, Level> levels = Map.of();

  private static volatile Graph graph = plan.resolve(levels, TAPS);

  private LoggerTree() {}

  /** Makes a logger follow this and every later graph. */
  public static <T extends LoggerNode> T add(T node) {
    LOCK.lock();
    try {
      node.follow(route(node.getName()));
      NODES.add(node);
      return node;
    } finally {
      LOCK.unlock();
    }
  }

  /** A logger's route in the current graph. */
  public static Route route(String loggerName) {
    return graph.route(loggerName);
  }

  /** Whether somebody has begun to configure logging. */
  public static boolean isClaimed() {
    return CLAIMED.get();
  }

  /** Returns true to the one caller that is first to configure logging. */
  public static boolean claim() {
    return CLAIMED.compareAndSet(false, true);
  }

  /** The events logged before there was any graph. */
  public static EarlyEvents early() {
    return EARLY;
  }

  /**
   * Swaps a graph in. One thread at a time.
   *
   * @param beforeLoggersFollow runs when {@link #send} uses the new graph, but loggers still the
   *     old
   */
  public static void install(GraphPlan next, Runnable beforeLoggersFollow) {
    LOCK.lock();
    try {
      plan = next;
      graph = plan.resolve(levels, TAPS);
    } finally {
      LOCK.unlock();
    }
    beforeLoggersFollow.run();
    change(null);
  }

  /** Adds or removes a target that gets the events of every logger, whatever the config. */
  public static void tap(Target target, boolean on) {
    change(
        () -> {
          TAPS.remove(target);
          if (on) {
            TAPS.add(target);
          }
        });
  }

  /** Tells the follower of this and every later graph, one at a time. */
  public static void follow(Consumer<Graph> follower) {
    change(() -> FOLLOWERS.add(follower));
  }

  static void overrideLevels(Map<String, Level> overrides) {
    change(() -> levels = overrides);
  }

  private static void change(@Nullable Runnable edit) {
    LOCK.lock();
    try {
      if (edit != null) {
        edit.run();
        graph = plan.resolve(levels, TAPS);
      }
      for (LoggerNode node : NODES) {
        node.follow(route(node.getName()));
      }
      for (Consumer<Graph> follower : FOLLOWERS) {
        follower.accept(graph);
      }
    } finally {
      LOCK.unlock();
    }
  }

  /**
   * Sends an event to its targets in the current graph, except those named in {@code done}, which
   * it adds to.
   */
  static void send(LogEvent event, Utf8Buffer line, Set<String> done, CallState call) {
    for (int attempt = 0; attempt < MAX_REROUTES; attempt++) {
      if (trySend(event, line, done, call)) {
        return;
      }
    }
    StatusLog.report(
        Level.ERROR, "logger " + event.loggerName(), "an event found no open appender");
  }

  /** Sends a line in Sluice's own voice to a logger's appenders, past its level and its filters. */
  public static void announce(LogEvent notice) {
    send(notice, new Utf8Buffer(), new HashSet<>(), CallState.current());
  }

  /**
   * An event of the old graph has passed its level and filters, and meets only the new masks and
   * thresholds.
   */
  private static boolean trySend(
      LogEvent passed, Utf8Buffer line, Set<String> done, CallState call) {
    Route route = route(passed.loggerName());
    Lane lane = route.lane(passed.level());
    LogEvent event = lane.screening == null ? passed : lane.screening.masks().apply(passed);
    if (event.level().isAtLeast(route.gate())) {
      for (Target target : lane.targets) {
        if (!done.contains(target.name())) {
          if (!target.append(event, line, call)) {
            return false;
          }
          done.add(target.name());
        }
      }
    }
    return true;
  }
}
