package dev.sluice.internal.delivery;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * How an appender's events wait, and when they are given up.
 *
 * @param async whether there is a queue and a writer thread
 * @param queueSize how many events the queue holds
 * @param discardingThreshold INFO and below are dropped when fewer slots remain; 0 or less for
 *     never
 * @param neverBlock whether a full queue drops at once
 * @param stallTimeout how long callers wait without progress; null to keep everything
 * @param messageRate the least average time between events; null for no limit
 */
public record QueuePolicy(
    boolean async,
    int queueSize,
    int discardingThreshold,
    boolean neverBlock,
    @Nullable Duration stallTimeout,
    @Nullable Duration messageRate) {

  /** Whether callers wait, and writes are tried again, for as long as it takes. */
  public boolean keepsEverything() {
    return stallTimeout == null;
  }
}
