package dev.sluice.appender.wrapper;

import dev.sluice.internal.accounts.Accounts;
import dev.sluice.internal.accounts.Outcome;
import dev.sluice.internal.delivery.Wrapper;
import dev.sluice.internal.event.FrozenEvent;
import dev.sluice.spi.Level;
import dev.sluice.spi.LogEvent;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Held events count as queued, and those that are forgotten as dropped because they were not
 * needed.
 */
record RecorderAppender(
    Histories histories,
    @Nullable String key,
    Level passThrough,
    Level trigger,
    Consumer<LogEvent> next,
    Accounts accounts)
    implements Wrapper {
  @Override
  public void open() {
    accounts.attach(histories);
  }

  @Override
  public void accept(LogEvent event) {
    String request = key == null ? "" : event.mdc().get(key);
    if (event.level().isAtLeast(trigger) && request != null) {
      histories.take(request).forEach(next);
    }
    if (event.level().isAtLeast(passThrough)) {
      next.accept(event);
    } else {
      accounts.drop(
          Outcome.UNNEEDED, request == null ? 1 : histories.add(request, FrozenEvent.of(event)));
    }
  }

  @Override
  public void close() {
    accounts.drop(Outcome.UNNEEDED, histories.take(null).size());
    accounts.detach(histories);
  }
}
