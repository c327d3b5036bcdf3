package dev.sluice.internal.tree;

import dev.sluice.internal.delivery.Target;
import dev.sluice.internal.event.CallState;
import dev.sluice.internal.event.Callers;
import dev.sluice.internal.event.LiveEvent;
import dev.sluice.internal.status.StatusLog;
import dev.sluice.spi.Level;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The engine's side of a logger. A logging API extends it, and {@link LoggerTree} keeps it current.
 */
public abstract class LoggerNode {
  private final String name;

  /** The ordinal of the route's level, kept here so that a disabled call reads one field. */
  private volatile int threshold;

  private volatile Route route;

  /** Pass the node to {@link LoggerTree#add} before using it. */
  protected LoggerNode(String name) {
    this.name = name;
    this.route = LoggerTree.route(name);
  }

  /** The logger's full name. */
  public final String getName() {
    return name;
  }

  /** Whether the level with this ordinal is enabled. */
  protected final boolean isOn(int level) {
    return level >= threshold;
  }

  final void follow(Route next) {
    route = next;
    threshold = next.level().ordinal();
  }

  /**
   * Starts a call: returns the event to fill in and {@link #finish}, or null if calls nest too
   * deeply.
   */
  protected final @Nullable LiveEvent begin(CallState call) {
    LiveEvent event = call.begin();
    if (event == null) {
      StatusLog.report(
          Level.WARN,
          "logger " + name,
          "log calls nest more than " + CallState.MAX_DEPTH + " deep; the innermost are cut off");
    }
    return event;
  }

  /**
   * Sends the event on its way, and never throws.
   *
   * @param boundary the class whose caller made the log call
   */
  protected final void finish(LiveEvent event, Level level, String boundary, CallState call) {
    try {
      Lane lane = route.lane(level);
      lane.count.increment();
      event.start(level, name, call.mdc().snapshot(), lane.clock, lane.preciseTime);
      if (lane.callerFrames > 0) {
        event.setCallers(Callers.beyond(boundary, lane.callerFrames));
      }
      if (lane.rawCall) {
        event.keepRawCall();
      }
      Target[] targets = lane.targets;
      for (int i = 0; i < targets.length; i++) {
        if (!targets[i].append(event, event.line(), call)) {
          reroute(event, Arrays.asList(targets).subList(0, i), call);
          break;
        }
      }
    } catch (Throwable fault) {
      StatusLog.report(Level.ERROR, "logger " + name, "a log call failed", fault);
    } finally {
      call.end(event);
    }
  }

  /**
   * A new graph came in during the call. The event goes on in that one, to the names it has not
   * reached.
   */
  private void reroute(LiveEvent event, List<Target> reached, CallState call) {
    Set<String> done = new HashSet<>();
    reached.forEach(target -> done.add(target.name()));
    LoggerTree.send(event, event.line(), done, call);
  }
}
