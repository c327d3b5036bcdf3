package dev.sluice.appender.file;

import dev.sluice.spi.RollingPolicy;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;

/** What an appender's policies say together about the active file. */
final class RollSchedule {
  /** How long a file goes on growing after a roll has failed, before the next try. */
  private static final long RETRY_MILLIS = 1000;

  private final RollingPolicy[] policies;
  private final int emptyBytes;
  private long deadline = Long.MAX_VALUE;
  private long pausedFrom;
  private long pausedUntil;

  /**
   * {@code emptyBytes} is the size of a file that holds no event, but perhaps a byte-order mark.
   */
  RollSchedule(List<RollingPolicy> policies, int emptyBytes) {
    this.emptyBytes = emptyBytes;
    this.policies = policies.toArray(new RollingPolicy[0]);
  }

  /** Sets the deadline of a file begun at this time. */
  void begin(Instant begun) {
    deadline = Long.MAX_VALUE;
    for (RollingPolicy policy : policies) {
      Instant next = policy.nextRoll(begun);
      if (next != null) {
        deadline = Math.min(deadline, Math.max(next.toEpochMilli(), begun.toEpochMilli() + 1));
      }
    }
  }

  /** When the file must roll; {@link Long#MAX_VALUE} if time does not matter. */
  long deadline() {
    return deadline;
  }

  boolean isDue(long epochMillis) {
    return epochMillis >= deadline && !isPaused(epochMillis);
  }

  /** Whether the file must roll before it takes this event. */
  boolean rollsBefore(long epochMillis, long fileBytes, int eventBytes) {
    boolean full = false;
    for (RollingPolicy policy : policies) {
      full |= policy.isFull(fileBytes, eventBytes);
    }
    return isDue(epochMillis) || (full && fileBytes > emptyBytes && !isPaused(epochMillis));
  }

  /** Whether the file never rolls. */
  boolean isEmpty() {
    return policies.length == 0;
  }

  boolean rollsAtStart() {
    return Arrays.stream(policies).anyMatch(RollingPolicy::rollsAtStart);
  }

  void failedAt(long epochMillis) {
    pausedFrom = epochMillis - RETRY_MILLIS;
    pausedUntil = epochMillis + RETRY_MILLIS;
  }

  private boolean isPaused(long epochMillis) {
    return epochMillis >= pausedFrom && epochMillis < pausedUntil;
  }
}
