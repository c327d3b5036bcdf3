package dev.sluice.internal.pipeline;

import dev.sluice.internal.accounts.Accounts;
import dev.sluice.internal.delivery.DirectWriter;
import dev.sluice.internal.event.CallState;
import dev.sluice.internal.event.FrozenEvent;
import dev.sluice.spi.LogEvent;
import dev.sluice.spi.Utf8Buffer;
import java.time.Clock;
import org.jspecify.annotations.Nullable;

/** An appender that its callers write to themselves, one at a time. */
final class DirectAppender extends RunningAppender {
  private final DirectWriter writer = new DirectWriter(guarded, stalls, settlement);

  DirectAppender(AppenderParts parts, Accounts accounts, Clock clock) {
    super(parts, accounts, clock);
  }

  @Override
  boolean deliver(LogEvent event, @Nullable FrozenEvent fields, Utf8Buffer line, CallState call) {
    return writer.write(event, fields, line, call);
  }

  @Override
  boolean isIdle() {
    return !guarded.isBusy() && !guarded.isDown();
  }
}
