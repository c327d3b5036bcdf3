package dev.sluice.internal.accounts;

import dev.sluice.spi.Level;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.Stream;

/**
 * The log calls through one config's graph: how many have begun, and how many of each level have
 * ended. When the graph has been replaced and the two agree, no call can reach its appenders again.
 */
public final class CallCounts {
  /** The levels that an event can have. */
  public static final List<Level> LEVELS =
      List.of(Level.TRACE, Level.DEBUG, Level.INFO, Level.WARN, Level.ERROR);

  /** Calls that had no stack left to count their end. Guarded by this object's monitor. */
  public long endedUncounted;

  private final LongAdder begun = new LongAdder();
  private final LongAdder[] ended =
      Stream.generate(LongAdder::new).limit(Level.values().length).toArray(LongAdder[]::new);
  private volatile boolean over;

  /** Counts a call in. It must then check that the graph is still the current one. */
  public void begin() {
    begun.increment();
  }

  /** Counts a call out: with its level if it passed its logger, else with {@code OFF}. */
  public void end(Level level) {
    ended[level.ordinal()].increment();
  }

  /** Whether the last call has ended. Ask only once the graph has been replaced. */
  public synchronized boolean isOver() {
    // Ends are read first, so that a call in progress is never missed.
    over =
        over
            || Arrays.stream(ended).mapToLong(LongAdder::sum).sum() + endedUncounted == begun.sum();
    return over;
  }

  boolean wasOver() {
    return over;
  }

  long passed(Level level) {
    return ended[level.ordinal()].sum();
  }
}
