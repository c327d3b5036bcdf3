package dev.sluice.internal.pipeline;

import dev.sluice.internal.accounts.Outcome;
import dev.sluice.internal.event.CallState;
import dev.sluice.spi.LogEvent;
import dev.sluice.spi.Need;
import dev.sluice.spi.Utf8Buffer;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The lasting node for one file, address or the like. Loggers and links point at it, so when a
 * reload gives it another appender, even a call that is under way reaches it exactly once.
 */
public final class Destination implements Target {
  /** The appenders that have a link to it, and may still use that. */
  final Set<RunningAppender> feeders = ConcurrentHashMap.newKeySet();

  private volatile RunningAppender current;

  /** Makes the node for a first appender. */
  public Destination(RunningAppender first) {
    current = first;
  }

  /**
   * Sends all later events to a successor, which writes them after those of the appender before.
   */
  public void handTo(RunningAppender successor) {
    RunningAppender replaced = current;
    if (replaced != successor) {
      current = successor;
      replaced.replacedBy(successor);
    }
  }

  /** Lets it stop without waiting for an appender that has a link to it. */
  public void forget(RunningAppender feeder) {
    feeders.remove(feeder);
  }

  RunningAppender current() {
    return current;
  }

  @Override
  public Set<Need> needs() {
    return current.parts.needs();
  }

  /** It does not begin with {@link #offer}, as each level of calls here is one more to compile. */
  @Override
  public void append(LogEvent event, Utf8Buffer line, CallState call) {
    RunningAppender appender = current;
    if (appender.admits(event, call)
        && !appender.encodeAndDeliver(event, line, call)
        && (appender == current || !offer(event, line, call))) {
      current.settlement.settle(Outcome.SHUTDOWN, event);
    }
  }

  /** Returns false, having done nothing, if its last appender is closed. */
  boolean offer(LogEvent event, Utf8Buffer line, CallState call) {
    RunningAppender appender = current;
    while (appender.admits(event, call) && !appender.encodeAndDeliver(event, line, call)) {
      if (appender == current) {
        return false;
      }
      appender = current;
    }
    return true;
  }
}
