package dev.sluice.spi;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Says when a log file is archived and a new one begun. A file rolls when any of its policies says
 * so, and never while it is empty. One thread calls a policy at a time.
 */
public interface RollingPolicy {
  /** Whether a file of this size must roll before it takes an event of that size. */
  default boolean isFull(long fileBytes, int eventBytes) {
    return false;
  }

  /**
   * The first moment after {@code since} at which the file must roll, or null if time does not
   * matter.
   */
  default @Nullable Instant nextRoll(Instant since) {
    return null;
  }

  /** Whether a file left by an earlier run rolls before anything is added to it. */
  default boolean rollsAtStart() {
    return false;
  }
}
