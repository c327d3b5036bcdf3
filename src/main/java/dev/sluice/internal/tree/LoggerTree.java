package dev.sluice.internal.tree;

import dev.sluice.internal.delivery.Target;
import dev.sluice.internal.event.CallState;
import dev.sluice.internal.status.StatusLog;
import dev.sluice.spi.Level;
import dev.sluice.spi.LogEvent;
import dev.sluice.spi.Utf8Buffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.ReentrantLock;

/** The JVM's loggers, and the graph that they follow. */
public final class LoggerTree {
  /** Each miss means that yet another graph came in during one call, so few are ever needed. */
  private static final int MAX_REROUTES = 100;

  private static final ReentrantLock LOCK = new ReentrantLock();
  private static final List<LoggerNode> NODES = new ArrayList<>();
  private static final AtomicBoolean CLAIMED = new AtomicBoolean();
  private static final EarlyEvents EARLY = EarlyEvents.held();
  private static volatile Graph graph = EARLY.graph();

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
  public static void install(Graph next, Runnable beforeLoggersFollow) {
    graph = next;
    beforeLoggersFollow.run();
    LOCK.lock();
    try {
      for (LoggerNode node : NODES) {
        node.follow(next.route(node.getName()));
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

  private static boolean trySend(
      LogEvent event, Utf8Buffer line, Set<String> done, CallState call) {
    Route route = route(event.loggerName());
    if (event.level().isAtLeast(route.level())) {
      for (Target target : route.lane(event.level()).targets) {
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
