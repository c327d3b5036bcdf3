package dev.sluice.filter;

import dev.sluice.spi.BuildContext;
import dev.sluice.spi.Decision;
import dev.sluice.spi.Level;
import dev.sluice.spi.LogEvent;
import java.util.List;

/** A token bucket, on the events' own clock. */
final class BurstFilter extends SummarisingFilter {
  private static final long SUMMARY_MILLIS = 5000;

  private final double perMilli;
  private final int size;
  private final Level upTo;
  // Guarded by the lock.
  private double tokens;
  private long filledAt;
  private long held;
  private long summaryAt = Long.MAX_VALUE;
  private String lastLogger = "";
  private Level lastLevel = Level.WARN;

  BurstFilter(double perSecond, int size, Level upTo, BuildContext context) {
    super(context);
    this.size = size;
    this.upTo = upTo;
    perMilli = perSecond / 1000;
    tokens = size;
  }

  @Override
  public Decision decide(LogEvent event) {
    if (!upTo.isAtLeast(event.level())) {
      return Decision.NEUTRAL;
    }
    long now = event.epochMillis();
    synchronized (lock) {
      tokens = Math.min(size, tokens + Math.max(0, now - filledAt) * perMilli);
      // Threads' events are slightly out of order, which must not earn tokens twice; a clock that
      // is set back must be followed.
      filledAt = now > filledAt || filledAt - now > SUMMARY_MILLIS ? now : filledAt;
      if (tokens >= 1) {
        tokens--;
        return Decision.NEUTRAL;
      }
      if (held++ == 0) {
        summaryAt = now + SUMMARY_MILLIS;
      }
      collectAt(summaryAt);
      lastLogger = event.loggerName();
      lastLevel = event.level();
      return Decision.DENY;
    }
  }

  @Override
  long collect(long now, List<Summary> due) {
    if (held > 0 && now >= summaryAt) {
      due.add(
          new Summary(
              lastLevel,
              lastLogger,
              "Sluice's burst filter held back " + held + (held == 1 ? " event" : " events")));
      held = 0;
      summaryAt = Long.MAX_VALUE;
    }
    return summaryAt;
  }
}
