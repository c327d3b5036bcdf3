package dev.sluice.internal.tree;

import dev.sluice.internal.delivery.Target;
import dev.sluice.internal.event.CallState;
import dev.sluice.internal.event.Callers;
import dev.sluice.internal.event.LiveEvent;
import dev.sluice.internal.status.StandardStream;
import dev.sluice.internal.status.StatusLog;
import dev.sluice.spi.Decision;
import dev.sluice.spi.Level;
import dev.sluice.spi.LogEvent;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.stream.Collectors;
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
    FiltersAndMasks screening = lane.screening;
    CallState call = lane.on || screening == null ? null : CallState.current();
    LiveEvent event = call == null ? null : call.begin();
    if (call == null || event == null || screening == null) {
      return lane.on;
    }
    try {
      event.setMessage("", null, null);
      event.setMarkers(marker == null ? List.of() : List.of(marker));
      event.start(level, name, call.mdc().snapshot(), lane.clock, false);
      return screening.enables(event, false);
    } finally {
      call.end(event);
    }
  }

  final void follow(Route next) {
    route = next;
    threshold = next.gate().ordinal();
  }

  /**
   * Starts a call: returns the event to fill in and {@link #finish}, or null if calls nest too
   * deeply.
   */
  protected final @Nullable LiveEvent begin(CallState call) {
    if (call.writingTo() != null && StandardStream.isEcho(call.writingTo())) {
      return null;
    }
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
      event.start(level, name, call.mdc().snapshot(), lane.clock, lane.preciseTime);
      FiltersAndMasks screening = lane.screening;
      // The capture is written out here, since each frame above it adds to the cost of the stack
      // walk.
      if (screening == null || lane.capturesFirst || screening.enables(event, lane.on)) {
        if (lane.callerFrames > event.callers().size()) {
          event.setCallers(Callers.beyond(boundary, lane.callerFrames));
        }
        if (lane.rawCall) {
          event.keepRawCall();
        }
        LogEvent passed = screening == null ? event : screen(event, lane, screening);
        if (passed != null) {
          lane.count.increment();
          dispatch(passed, event, lane.targets, call);
        }
      }
    } catch (Throwable fault) {
      StatusLog.report(Level.ERROR, "logger " + name, "a log call failed", fault);
    } finally {
      call.end(event);
    }
  }

  private static @Nullable LogEvent screen(LiveEvent event, Lane lane, FiltersAndMasks screening) {
    boolean enabled = !lane.capturesFirst || screening.enables(event, lane.on);
    return enabled && screening.own().decide(event) != Decision.DENY
        ? screening.masks().apply(event)
        : null;
  }

  /**
   * If a new graph comes in during the call, the event goes on in that one, to the names that it
   * has not reached.
   */
  private static void dispatch(LogEvent passed, LiveEvent event, Target[] targets, CallState call) {
    for (int i = 0; i < targets.length; i++) {
      if (!targets[i].append(passed, event.line(), call)) {
        LoggerTree.send(
            passed,
            event.line(),
            Arrays.stream(targets, 0, i)
                .map(Target::name)
                .collect(Collectors.toCollection(HashSet::new)),
            call);
        return;
      }
    }
  }
}
