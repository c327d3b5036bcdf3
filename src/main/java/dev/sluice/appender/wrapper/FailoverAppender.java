package dev.sluice.appender.wrapper;

import dev.sluice.spi.BuildContext;
import dev.sluice.spi.Level;
import dev.sluice.spi.LogEvent;
import dev.sluice.spi.Wrapper;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Sends each event to one appender, and hears from the engine if that one loses it. */
final class FailoverAppender implements Wrapper {
  private final List<Consumer<LogEvent>> appenders;
  private final long retryMillis;
  private final BuildContext context;
  private final AtomicLongArray lostAt;

  FailoverAppender(
      List<Consumer<LogEvent>> appenders, Duration retryInterval, BuildContext context) {
    this.appenders = appenders;
    this.context = context;
    retryMillis = retryInterval.toMillis();
    lostAt =
        new AtomicLongArray(appenders.stream().mapToLong(each -> Long.MIN_VALUE / 2).toArray());
  }

  @Override
  public Result accept(LogEvent event) {
    send(event.freeze(), 0);
    return Result.PASSED_ON;
  }

  private void send(LogEvent event, int from) {
    int last = appenders.size() - 1;
    long now = context.clock().millis();
    int index =
        IntStream.range(from, last)
            .filter(i -> Math.abs(now - lostAt.get(i)) >= retryMillis)
            .findFirst()
            .orElse(last);
    appenders.get(index).accept(index == last ? event : event.whenLost(() -> rescue(event, index)));
  }

  private void rescue(LogEvent event, int lostBy) {
    long now = context.clock().millis();
    if (now - lostAt.getAndSet(lostBy, now) >= retryMillis) {
      context.report(
          Level.WARN,
          "its appender number " + (lostBy + 1) + " loses events, so they go to the next",
          null);
    }
    send(event, lostBy + 1);
  }
}
