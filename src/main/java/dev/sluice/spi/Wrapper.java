package dev.sluice.spi;

import java.io.IOException;

/**
 * An appender that passes events to others, through {@link BuildContext#appender}. It runs on the
 * calling threads, many at once, with no queue or layout of its own.
 */
public interface Wrapper extends Appender {
  /**
   * Takes an event, which is reused afterwards unless it is {@linkplain LogEvent#freeze frozen}. If
   * this throws, the event counts as failed.
   */
  Result accept(LogEvent event);

  /** Takes the events one by one. The engine calls {@link #accept} itself. */
  @Override
  default void write(Batch batch) throws IOException {
    batch.forEach(index -> accept(batch.event(index)));
  }

  /** What a wrapper has done with an event, for its accounts. */
  enum Result {
    /** Counts as written. */
    PASSED_ON,
    /** Counts as queued, until {@link BuildContext#release} says what became of it. */
    HELD,
    /** There was nowhere to send it. It counts as {@code dropped.unrouted}, and is announced. */
    UNROUTED,
    /** Nobody wants it. It counts as {@code dropped.unneeded}, which is no loss. */
    UNNEEDED
  }
}
