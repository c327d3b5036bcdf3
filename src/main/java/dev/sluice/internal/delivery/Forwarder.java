package dev.sluice.internal.delivery;

import dev.sluice.spi.Appender;
import dev.sluice.spi.Batch;
import dev.sluice.spi.LogEvent;
import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;

/** An appender that passes the events from its queue to others, and so needs no layout. */
public record Forwarder(List<Consumer<LogEvent>> appenders) implements Appender {
  @Override
  public void write(Batch batch) throws IOException {
    batch.forEach(index -> appenders.forEach(appender -> appender.accept(batch.event(index))));
  }
}
