package dev.sluice.appender.wrapper;

import dev.sluice.spi.BuildContext;
import dev.sluice.spi.Level;
import dev.sluice.spi.LogEvent;
import dev.sluice.spi.Wrapper;
import java.util.List;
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
    BuildContext context)
    implements Wrapper {
  @Override
  public Result accept(LogEvent event) {
    String request = key == null ? "" : event.mdcIdentity(key);
    if (event.level().isAtLeast(trigger) && request != null) {
      List<LogEvent> history = histories.take(request);
      context.release(Result.PASSED_ON, history.size());
      history.forEach(next);
    }
    if (event.level().isAtLeast(passThrough)) {
      next.accept(event);
      return Result.PASSED_ON;
    }
    if (request == null) {
      return Result.UNNEEDED;
    }
    context.release(Result.UNNEEDED, histories.add(request, event.freeze()));
    return Result.HELD;
  }

  @Override
  public void close() {
    context.release(Result.UNNEEDED, histories.take(null).size());
  }
}
