package dev.sluice.appender.wrapper;

import dev.sluice.internal.accounts.Accounts;
import dev.sluice.internal.delivery.Wiring;
import dev.sluice.internal.delivery.Wrapper;
import dev.sluice.internal.event.FrozenEvent;
import dev.sluice.spi.BuildContext;
import dev.sluice.spi.Level;
import dev.sluice.spi.LogEvent;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Each event goes to an appender with a rescue attached, which the engine runs if that appender
 * loses it.
 */
final class FailoverAppender implements Wrapper {
  private final List<Consumer<LogEvent>> appenders;
  private final long retryMillis;
  private final BuildContext context;
  private final Accounts accounts;
  private final AtomicLongArray lostAt;

  FailoverAppender(
      List<Consumer<LogEvent>> appenders, Duration retryInterval, BuildContext context) {
    this.appenders = appenders;
    this.context = context;
    retryMillis = retryInterval.toMillis();
    accounts = Wiring.of(context).accounts();
    lostAt =
        new AtomicLongArray(appenders.stream().mapToLong(each -> Long.MIN_VALUE / 2).toArray());
  }

  @Override
  public void accept(LogEvent event) {
    send(FrozenEvent.of(event), 0);
    accounts.settle(1, 0);
  }

  private void send(FrozenEvent event, int from) {
    int last = appenders.size() - 1;
    long now = context.clock().millis();
    int index =
        IntStream.range(from, last)
            .filter(i -> Math.abs(now - lostAt.get(i)) >= retryMillis)
            .findFirst()
            .orElse(last);
    // An appender in front of several can lose one event more than once.
    AtomicBoolean rescued = new AtomicBoolean();
    Runnable rescue =
        () -> {
          if (rescued.compareAndSet(false, true)) {
            long lost = context.clock().millis();
            if (lost - lostAt.getAndSet(index, lost) >= retryMillis) {
              context.report(
                  Level.WARN,
                  "its appender number " + (index + 1) + " loses events, so they go to the next",
                  null);
            }
            send(event, index + 1);
          }
        };
    appenders.get(index).accept(index == last ? event : event.withRescue(rescue));
  }
}
