package dev.sluice.appender.wrapper;

import com.fasterxml.jackson.annotation.JsonClassDescription;
import com.fasterxml.jackson.annotation.JsonTypeName;
import dev.sluice.spi.Appender;
import dev.sluice.spi.AppenderFactory;
import dev.sluice.spi.BuildContext;
import dev.sluice.spi.CheckContext;
import dev.sluice.spi.Checkable;
import dev.sluice.spi.LogEvent;
import dev.sluice.spi.Need;
import java.util.function.Consumer;

/** The {@code async} appender. */
@JsonTypeName("async")
@JsonClassDescription(
    "One queue and thread in front of several appenders. Those that are defined in it have no queue"
        + " of their own unless they say so.")
public final class AsyncAppenderFactory extends WrapperOptions
    implements AppenderFactory, Checkable {
  @Override
  public void check(CheckContext context) {
    checkWrapping(context, true, 1);
    context.shareQueue();
  }

  @Override
  public Appender build(BuildContext context) {
    context.require(Need.EVENT);
    context.setup().layout((event, out) -> {});
    Consumer<LogEvent> next = toAll(context);
    return batch -> batch.forEach(index -> next.accept(batch.event(index)));
  }
}
