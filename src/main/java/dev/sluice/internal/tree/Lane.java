package dev.sluice.internal.tree;

import dev.sluice.internal.StackRoom;
import dev.sluice.internal.event.CallState;
import dev.sluice.internal.event.LiveEvent;
import dev.sluice.internal.event.Placeholders;
import dev.sluice.internal.pipeline.Target;
import dev.sluice.spi.Decision;
import dev.sluice.spi.Level;
import dev.sluice.spi.LogEvent;
import dev.sluice.spi.Need;
import java.time.Clock;
import java.util.Collections;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Where one route's events of one level go, and what must be captured for them. */
final class Lane {
  /** Each at most once, even if it is attached both to a logger and to an ancestor. */
  final Target[] targets;

  /** Whether the logger's level lets these events through. */
  final boolean on;

  final @Nullable FiltersAndMasks filters;
  final Clock clock;

  /** The number of its graph's plan. */
  final int graph;

  final boolean preciseTime;
  final boolean rawCall;
  final boolean headings;
  final Placeholders placeholders;

  /** How many frames of the caller's stack are needed. */
  final int callerFrames;

  /** Whether they are needed by the first filters already, and so for calls whose level is off. */
  final boolean capturesFirst;

  /**
   * The {@linkplain LiveEvent#features features} of events that it has carried. Unguarded, since a
   * lost update only costs one more check of the stack.
   */
  int featuresSeen;

  Lane(
      Level level,
      boolean on,
      List<LoggerSettings.Attachment> attachments,
      FiltersAndMasks filters,
      GraphPlan plan) {
    this.on = on;
    this.filters = filters.isEmpty() ? null : filters;
    clock = plan.clock();
    placeholders = plan.placeholders();
    graph = plan.number();
    Set<Target> reached = new LinkedHashSet<>();
    Set<Need> needs = EnumSet.noneOf(Need.class);
    needs.addAll(filters.first().needs());
    capturesFirst =
        !Collections.disjoint(needs, Set.of(Need.CALLER, Need.CALL_STACK, Need.RAW_CALL));
    needs.addAll(filters.own().needs());
    for (LoggerSettings.Attachment attachment : attachments) {
      if (level.isAtLeast(attachment.threshold())) {
        reached.add(attachment.target());
        needs.addAll(attachment.target().needs());
      }
    }
    targets = reached.toArray(new Target[0]);
    preciseTime = needs.contains(Need.PRECISE_TIME);
    rawCall = needs.contains(Need.RAW_CALL);
    headings = needs.contains(Need.HEADING);
    callerFrames =
        needs.contains(Need.CALL_STACK) ? Integer.MAX_VALUE : needs.contains(Need.CALLER) ? 1 : 0;
  }

  /** The first event of a kind may load and initialise classes, which an overflow would break. */
  void requireStackFor(LiveEvent event) {
    if ((event.features() & ~featuresSeen) != 0) {
      StackRoom.requireForFirstUse();
      featuresSeen |= StackRoom.scarce ? 0 : event.features();
    }
  }

  /** Sends an event past the filters and masks to the targets. Returns whether it got through. */
  boolean dispatch(LiveEvent event, CallState call) {
    if (rawCall) {
      event.keepRawCall();
    }
    LogEvent passed = event;
    if (filters != null) {
      if ((capturesFirst && !filters.enables(event, on))
          || filters.own().decide(event) == Decision.DENY) {
        return false;
      }
      passed = filters.masks().apply(event, event.line());
    }
    for (Target target : targets) {
      target.append(passed, event.line(), call);
    }
    return true;
  }

  /** Whether an event that was kept from before this graph gets through. */
  boolean admits(LogEvent event) {
    return filters == null
        ? on
        : filters.enables(event, on) && filters.own().decide(event) != Decision.DENY;
  }
}
