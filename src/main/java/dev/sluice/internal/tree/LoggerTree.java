package dev.sluice.internal.tree;

import dev.sluice.internal.accounts.CallCounts;
import dev.sluice.internal.event.CallState;
import dev.sluice.internal.pipeline.Target;
import dev.sluice.spi.Level;
import dev.sluice.spi.LogEvent;
import dev.sluice.spi.Utf8Buffer;
import java.lang.ref.Reference;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The JVM's loggers, and the graph that they follow. */
public final class LoggerTree {

  private static final Object LOCK = new Object();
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
    synchronized (LOCK) {
      node.follow(route(node.getName()));
      NODES.add(node);
      return node;
    }
  }

  /** A logger's route in the current graph. */
  public static Route route(String loggerName) {
    return graph.route(loggerName);
  }

  /** The names of the loggers that have been asked for, or have settings. */
  public static Set<String> names() {
    synchronized (LOCK) {
      Set<String> names = new HashSet<>(graph.names());
      NODES.forEach(node -> names.add(node.getName()));
      return names;
    }
  }

  /**
   * The level that a logger has been given, at run time or by the config; null if it inherits one.
   */
  public static @Nullable Level ownLevel(String loggerName) {
    synchronized (LOCK) {
      Level set = levels.get(loggerName);
      return set != null
          ? set
          : plan.loggers().getOrDefault(loggerName, LoggerSettings.UNSET).level();
    }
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
   * @return tests whether every call through an earlier graph has ended
   */
  public static BooleanSupplier install(GraphPlan next, Runnable beforeLoggersFollow) {
    synchronized (LOCK) {
      if (!plan.counts().equals(next.counts())) {
        plan.counts().setCounting(false);
        next.counts().setCounting(true);
      }
      plan = next;
      graph = plan.resolve(levels, TAPS);
    }
    beforeLoggersFollow.run();
    change(null);
    return CallCounts.endedBefore(next.number());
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

  /** Adds or removes a follower, which is told of this and every later graph, one at a time. */
  public static void follow(Consumer<Graph> follower, boolean on) {
    change(
        () -> {
          FOLLOWERS.remove(follower);
          if (on) {
            FOLLOWERS.add(follower);
          }
        });
  }

  static void overrideLevels(Map<String, Level> overrides) {
    change(() -> levels = overrides);
  }

  private static void change(@Nullable Runnable edit) {
    synchronized (LOCK) {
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
    }
  }

  /** Sends a line in Sluice's own voice to a logger's appenders, past its level and its filters. */
  public static void announce(LogEvent notice) {
    send(notice, new Utf8Buffer(), Set.of(), false);
  }

  /**
   * Sends an event that no log call is making now through the current graph.
   *
   * @param kept whether it was kept from before that graph, and has yet to pass its level and
   *     filters
   */
  static void send(LogEvent event, Utf8Buffer line, Set<Target> skipped, boolean kept) {
    Graph used = graph;
    Route route = used.route(event.loggerName());
    Lane lane = route.lane(event.level());
    CallCounts counts = CallCounts.of(line);
    try {
      counts.enter(lane.graph);
      if (graph != used) {
        send(event, line, skipped, kept);
      } else if (kept ? lane.admits(event) : event.level().isAtLeast(route.gate())) {
        if (kept) {
          counts.pass(event.level());
        }
        LogEvent masked = lane.filters == null ? event : lane.filters.masks().apply(event, line);
        for (Target target : lane.targets) {
          if (!skipped.contains(target)) {
            target.append(masked, line, CallState.current());
          }
        }
      }
    } finally {
      counts.graph = CallCounts.NO_GRAPH;
      Reference.reachabilityFence(line);
    }
  }
}
