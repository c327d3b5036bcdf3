package dev.sluice.appender.wrapper;

import dev.sluice.spi.BuildContext;
import dev.sluice.spi.Level;
import dev.sluice.spi.LogEvent;
import dev.sluice.spi.Wrapper;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Sends each event one way: by a case, by a fixed route, by one from the template, or to all the
 * others.
 *
 * @param cases each says whether it has taken the event
 */
record RoutingAppender(
    List<Predicate<LogEvent>> cases,
    Function<LogEvent, @Nullable String> valueOf,
    Function<String, @Nullable Consumer<LogEvent>> fixed,
    BiPredicate<String, LogEvent> fromTemplate,
    @Nullable Consumer<LogEvent> others,
    BuildContext context)
    implements Wrapper {
  @Override
  public Result accept(LogEvent event) {
    for (int i = 0; i < cases.size(); i++) {
      if (cases.get(i).test(event)) {
        return Result.PASSED_ON;
      }
    }
    String value = valueOf.apply(event);
    Consumer<LogEvent> route = value == null ? null : fixed.apply(value);
    if (route != null) {
      route.accept(event);
    } else if (value == null || value.isEmpty() || !fromTemplate.test(value, event)) {
      if (others == null) {
        context.report(
            Level.WARN,
            "drops events that have no route; give it \"appenders\" for them, or a filter",
            null);
        return Result.UNROUTED;
      }
      others.accept(event);
    }
    return Result.PASSED_ON;
  }
}
