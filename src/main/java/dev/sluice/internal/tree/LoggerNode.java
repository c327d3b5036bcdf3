package dev.sluice.internal.tree;

import dev.sluice.internal.StackRoom;
import dev.sluice.internal.accounts.CallCounts;
import dev.sluice.internal.event.CallState;
import dev.sluice.internal.event.Callers;
import dev.sluice.internal.event.LiveEvent;
import dev.sluice.internal.event.Markers;
import dev.sluice.internal.status.LostCalls;
import dev.sluice.internal.status.StandardStream;
import dev.sluice.internal.status.StatusLog;
import dev.sluice.spi.Level;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slf4j.Marker;

/**
 * The engine's side of a logger. A logging API extends it, and {@link LoggerTree} keeps it current.
 */
public abstract class LoggerNode {
  private final String name;

  /** The ordinal of the route's gate, kept here so that a disabled call reads one field. */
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

  /** Whether a call of the level with this ordinal may get through. */
  protected final boolean isOn(int level) {
    return level >= threshold;
  }

  /**
   * For a level that {@link #isOn}: whether it is enabled for this thread and marker, as far as can
   * be told without a message.
   */
  protected final boolean confirms(Level level, @Nullable Marker marker) {
    Lane lane = route.lane(level);
    FiltersAndMasks filters = lane.filters;
    if (lane.on || filters == null) {
      return lane.on;
    }
    CallState call = CallState.current();
    int depth = call.depth;
    try {
      LiveEvent event = call.begin();
      if (event == null) {
        return false;
      }
      event.setMessage("", null, null);
      event.setMarkers(marker == null ? List.of() : List.of(marker));
      event.start(level, name, call.mdc().snapshot(), lane.clock, false);
      boolean enabled = filters.enables(event, false);
      call.end(event);
      return enabled;
    } catch (Throwable fault) {
      // The log call that follows will meet the same fault, and report it.
      return true;
    } finally {
      call.depth = depth;
    }
  }

  final void follow(Route next) {
    route = next;
    threshold = next.gate().ordinal();
  }

  /**
   * Makes a log call, and never throws. Whatever goes wrong, the thread's state is put back by
   * plain writes to fields, since a stack overflow can strike at any method call.
   *
   * @param boundary the class whose caller made the log call
   * @param capture fills the event from the last three arguments
   */
  @SuppressWarnings("NonAtomicVolatileUpdate")
  protected final <A, B> void log(
      Level level,
      String boundary,
      @Nullable Marker marker,
      Capture<A, B> capture,
      String format,
      @Nullable A first,
      @Nullable B second) {
    CallState call = null;
    int depth = 0;
    CallCounts counts = null;
    Throwable failure = null;
    try {
      call = CallState.current();
      depth = call.depth;
      LiveEvent event = begin(level, marker, call);
      if (event != null) {
        counts = event.counts();
        Lane lane = enter(level, counts);
        event.setPlaceholders(lane.placeholders);
        capture.fill(event, format, first, second);
        lane.requireStackFor(event);
        event.start(level, name, call.mdc().snapshot(), lane.clock, lane.preciseTime);
        event.setWithHeadings(lane.headings);
        FiltersAndMasks filters = lane.filters;
        if (filters == null || lane.capturesFirst || filters.enables(event, lane.on)) {
          // This stays here, since each frame above it adds to the cost of the stack walk.
          if (lane.callerFrames > event.callers().size()) {
            event.setCallers(Callers.beyond(boundary, lane.callerFrames));
          }
          if (lane.dispatch(event, call)) {
            counts.pass(level);
          }
        }
        counts.graph = CallCounts.NO_GRAPH;
        // From here on another thread may have the event.
        counts = null;
        call.end(event);
      }
    } catch (StackOverflowError overflow) {
      StackRoom.scarce = true;
      LostCalls.untold++;
    } catch (Throwable fault) {
      failure = fault;
    }
    if (call != null) {
      call.depth = depth;
    }
    if (counts != null) {
      counts.graph = CallCounts.NO_GRAPH;
    }
    if (failure != null) {
      report(Level.ERROR, "a log call failed", failure);
    }
  }

  private void report(Level level, String message, @Nullable Throwable cause) {
    StatusLog.report(level, "logger " + name, message, cause);
  }

  /**
   * Notes the call in its graph, so that the appenders of the lane stay open until it has ended.
   */
  private Lane enter(Level level, CallCounts counts) {
    while (true) {
      Route current = route;
      Lane lane = current.lane(level);
      counts.enter(lane.graph);
      if (current == route) {
        return lane;
      }
    }
  }

  /** Returns the event to fill, or null if the call is to be ignored. */
  private @Nullable LiveEvent begin(Level level, @Nullable Marker marker, CallState call) {
    if (StandardStream.isEcho(call.writingTo)) {
      return null;
    }
    if (StackRoom.scarce || route.lane(level).featuresSeen == 0) {
      LostCalls.requireStack();
    }
    LiveEvent event = call.begin();
    if (event == null) {
      report(
          Level.WARN,
          "log calls nest more than " + CallState.MAX_DEPTH + " deep; the innermost are cut off",
          null);
    } else if (marker != null) {
      event.setMarkers(List.of(Markers.readable(marker)));
    }
    return event;
  }

  /** Fills an event from the arguments of one kind of call. A constant one costs a call nothing. */
  @FunctionalInterface
  protected interface Capture<A, B> {
    void fill(LiveEvent event, String format, @Nullable A first, @Nullable B second);
  }
}
