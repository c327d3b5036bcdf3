package dev.sluice.internal.delivery;

import static java.util.Objects.requireNonNull;

import dev.sluice.internal.event.CallState;
import dev.sluice.internal.event.LiveEvent;
import dev.sluice.internal.status.StatusLog;
import dev.sluice.spi.Level;
import dev.sluice.spi.LogEvent;
import dev.sluice.spi.Utf8Buffer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The way from one appender into another. */
public final class Link implements Consumer<LogEvent> {
  private final Level threshold;

  /** Set once, before the appender that has the link is open. */
  private @Nullable RunningAppender target;

  /** Makes a link that leads nowhere yet. */
  public Link(Level threshold) {
    this.threshold = threshold;
  }

  /** Completes the link. */
  public void leadTo(RunningAppender appender) {
    target = appender;
  }

  @Override
  public void accept(LogEvent event) {
    if (!offer(event)) {
      StatusLog.report(
          Level.ERROR,
          "appender " + requireNonNull(target).name(),
          "was closed before an appender in front of it, and misses its events");
    }
  }

  /** Passes the event on. Returns false, having done nothing, if the appender is closed. */
  public boolean offer(LogEvent event) {
    if (!event.level().isAtLeast(threshold)) {
      return true;
    }
    CallState call = CallState.current();
    Object inside = call.writingTo();
    // References have no cycles, so an appender that forwards from its own queue may wait for the
    // next.
    call.setWritingTo(
        inside instanceof GuardedAppender from && from.leadsThrough(this) ? null : inside);
    try {
      return requireNonNull(target)
          .append(event, event instanceof LiveEvent live ? live.line() : new Utf8Buffer(), call);
    } finally {
      call.setWritingTo(inside);
    }
  }

  boolean leadsToOneThatLogs() {
    return target != null && target.logsWhileWriting();
  }
}
