package dev.sluice.appender.wrapper;

import dev.sluice.internal.accounts.Accounts;
import dev.sluice.internal.accounts.Outcome;
import dev.sluice.internal.delivery.Wiring;
import dev.sluice.internal.delivery.Wrapper;
import dev.sluice.spi.BuildContext;
import dev.sluice.spi.Level;
import dev.sluice.spi.LogEvent;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Sends each event one way. One that has none is dropped, and counted. */
record RoutingAppender(
    Function<LogEvent, @Nullable String> valueOf,
    Function<String, @Nullable Consumer<LogEvent>> fixed,
    @Nullable SpawnedRoutes spawned,
    @Nullable Consumer<LogEvent> others,
    BuildContext context)
    implements Wrapper {

  @Override
  public void accept(LogEvent event) {
    Accounts accounts = Wiring.of(context).accounts();
    String value = valueOf.apply(event);
    Consumer<LogEvent> route = value == null ? null : fixed.apply(value);
    if (route != null) {
      route.accept(event);
    }
    if (route != null
        || (value != null && !value.isEmpty() && spawned != null && spawned.offer(value, event))) {
      accounts.settle(1, 0);
    } else if (others != null) {
      others.accept(event);
    } else {
      accounts.drop(Outcome.UNROUTED, 1);
      context.report(
          Level.WARN,
          "drops events that have no route; give it \"appenders\" for them, or a filter",
          null);
    }
  }

  @Override
  public void onExit() {
    if (spawned != null) {
      spawned.stop(true);
    }
  }

  @Override
  public void close() {
    if (spawned != null) {
      spawned.stop(false);
    }
  }
}
