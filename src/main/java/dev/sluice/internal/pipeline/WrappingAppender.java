package dev.sluice.internal.pipeline;

import static java.util.Objects.requireNonNull;

import dev.sluice.internal.accounts.Accounts;
import dev.sluice.internal.accounts.Outcome;
import dev.sluice.internal.delivery.Life;
import dev.sluice.internal.event.CallState;
import dev.sluice.internal.event.FrozenEvent;
import dev.sluice.internal.status.StatusLog;
import dev.sluice.spi.Level;
import dev.sluice.spi.LogEvent;
import dev.sluice.spi.Utf8Buffer;
import dev.sluice.spi.Wrapper;
import java.time.Clock;
import org.jspecify.annotations.Nullable;

/** A {@link Wrapper}, which its callers enter all at once, with no queue or lock. */
final class WrappingAppender extends RunningAppender {
  private final Wrapper wrapper;

  WrappingAppender(Wrapper wrapper, AppenderParts parts, Accounts accounts, Clock clock) {
    super(parts, accounts, clock);
    this.wrapper = wrapper;
  }

  @Override
  boolean deliver(LogEvent event, @Nullable FrozenEvent fields, Utf8Buffer line, CallState call) {
    if (guarded.life() == Life.CLOSED) {
      return false;
    }
    Wrapper.Result result;
    try {
      result = requireNonNull(wrapper.accept(event), "the wrapper returned null");
    } catch (Throwable fault) {
      StatusLog.report(Level.ERROR, guarded.source(), "failed on an event", fault);
      settlement.settle(Outcome.FAILED, event);
      return true;
    }
    if (result == Wrapper.Result.HELD) {
      settlement.hold();
    } else {
      settlement.settle(Outcome.of(result), event);
    }
    return true;
  }

  @Override
  boolean isIdle() {
    return true;
  }
}
