package dev.sluice.simulation;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;

/** The faults that one destination has ahead of it. Any thread may use it. */
final class FaultScript {
  private final Deque<Fault> ahead = new ArrayDeque<>();
  private int taken;
  private long upAt = System.nanoTime();

  synchronized void add(List<Fault> faults) {
    ahead.addAll(faults);
  }

  synchronized boolean hasStallAhead() {
    return ahead.stream().anyMatch(fault -> fault.type() == Fault.Type.STALL);
  }

  synchronized void clear() {
    ahead.clear();
    upAt = System.nanoTime();
  }

  synchronized boolean isDown() {
    return upAt - System.nanoTime() > 0;
  }

  /** The fault that the next events meet, if any. An outage begins here. */
  synchronized Optional<Fault> meet(int events) {
    if (ahead.isEmpty()) {
      return Optional.empty();
    }
    taken += events;
    if (taken <= ahead.element().after()) {
      return Optional.empty();
    }
    taken = 0;
    Fault fault = ahead.remove();
    if (fault.type() == Fault.Type.DOWN) {
      upAt = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(fault.millis());
    }
    return Optional.of(fault);
  }
}
